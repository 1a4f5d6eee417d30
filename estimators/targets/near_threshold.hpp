#pragma once

#include <optional>
#include <string>

#include <tailsim/estimators/frame.hpp>
#include <tailsim/estimators/target.hpp>

namespace tailsim {

/// Intervals take the threshold's exceedance rate as known. This is a warning for a target whose
/// error is mostly that of the rate, and nothing for any other. `name` is the user's for it.
std::optional<std::string> near_threshold_warning(const Target& target, const std::string& name,
                                                  const Frame& frame, const Parameters& parameters);

}  // namespace tailsim
