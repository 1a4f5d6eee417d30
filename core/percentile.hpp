#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

namespace tailsim {

/// The value of rank (n + 1)·probability among n ≥ 1 ascending values, interpolated (Davison &
/// Hinkley 1997, §5.2). A further draw falls below it with that probability. Values may be
/// infinite.
inline double percentile(std::span<const double> sorted, double probability) {
  const double n = sorted.size();
  const double position = std::clamp((n + 1) * probability - 1, 0.0, n - 1);
  const auto index = static_cast<std::size_t>(position);
  const double fraction = position - index;
  const double below = sorted[index];
  if (fraction == 0 || std::isinf(below)) return below;
  return std::min(below + fraction * (sorted[index + 1] - below), sorted[index + 1]);
}

}  // namespace tailsim
