#pragma once

#include <cstddef>
#include <limits>

namespace tailsim {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kNan = std::numeric_limits<double>::quiet_NaN();

/// Samples are drawn and fitted this many abreast, whatever the instruction set. A *panel* holds
/// them interleaved: value j of lane l is at [j * kLanes + l].
inline constexpr std::size_t kLanes = 16;

}  // namespace tailsim
