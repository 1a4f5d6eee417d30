#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include <tailsim/core/parameters.hpp>

namespace tailsim {

/// Rough GEV parameters for ascending values that are not all equal, as Likelihood::start gives
/// them: a quick guess, the best that a scan of the likelihood finds, and a start for a short tail.
std::optional<Parameters> gev_start(std::span<const double> values, std::size_t attempt);

}  // namespace tailsim
