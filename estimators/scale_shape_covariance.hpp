#pragma once

#include <tailsim/core/parameters.hpp>

namespace tailsim {

/// The covariance of estimates of (σ, ξ), from its three entries at σ = 1.
inline Covariance scale_shape_covariance(double scale, double scale_variance, double cross,
                                         double shape_variance) {
  Covariance covariance{};
  covariance[kScale][kScale] = scale * scale * scale_variance;
  covariance[kScale][kShape] = covariance[kShape][kScale] = scale * cross;
  covariance[kShape][kShape] = shape_variance;
  return covariance;
}

}  // namespace tailsim
