#pragma once

#include <cmath>

namespace tailsim {

/// F(x) and 1 − F(x), each to full relative precision, so that neither tail loses digits.
struct Probability {
  double below = 0;
  double above = 1;

  static Probability from_above(double survival) { return {1 - survival, survival}; }
  static Probability from_log_below(double log_cdf) {
    return {std::exp(log_cdf), -std::expm1(log_cdf)};
  }

  bool in_upper_half() const { return above < below; }
  double log_below() const { return in_upper_half() ? std::log1p(-above) : std::log(below); }
  /// The cumulative hazard H = −log(1 − F).
  double hazard() const { return in_upper_half() ? -std::log(above) : -std::log1p(-below); }
};

}  // namespace tailsim
