#pragma once

#include <array>
#include <cstddef>

namespace tailsim {

/// The parameters of every fitted model. A model leaves alone those that it does not have.
struct Parameters {
  double location = 0;  ///< μ; for a GPD the threshold, which is fixed.
  double scale = 0;     ///< σ
  double shape = 0;     ///< ξ; positive is heavy-tailed.
  double trend = 0;     ///< The change in μ per unit of time.
};

/// The order of the parameters in a Gradient or a Covariance.
enum ParameterIndex : std::size_t { kLocation, kScale, kShape, kTrend, kParameterCount };

using Gradient = std::array<double, kParameterCount>;
using Covariance = std::array<Gradient, kParameterCount>;

/// A function's value and first two derivatives at a point.
struct Jet {
  double value = 0;
  double first = 0;
  double second = 0;
};

}  // namespace tailsim
