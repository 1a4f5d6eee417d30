#pragma once

#include <array>

#include <tailsim/core/parameters.hpp>

namespace tailsim {

/// {log Γ(a) − log Γ(a − ξ)}/ξ as a function of ξ < a, accurate through ξ = 0, where it is
/// digamma(a). Means of extreme-value distributions are built from it.
class LogGammaSlope {
 public:
  explicit LogGammaSlope(double a);

  double value(double shape) const;
  Jet jet(double shape) const;

 private:
  bool near_zero(double shape) const;
  Jet series(double shape) const;

  double a_;
  double log_gamma_;
  std::array<double, 20> coefficients_{};  ///< Of the Taylor series in ξ, highest power first.
};

}  // namespace tailsim
