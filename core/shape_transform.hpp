#pragma once

#include <array>
#include <cmath>

#include <tailsim/core/constants.hpp>
#include <tailsim/core/parameters.hpp>

// The map between a standardised value z = (x − μ)/σ and its reduced variate y, which is
// exponential for a GPD and Gumbel for a GEV:
//
//   z = expm1(ξy)/ξ,    y = log1p(ξz)/ξ,    and z = y at ξ = 0.
//
// The `_jet` forms add the first two derivatives in ξ. Their closed forms cancel near ξ = 0, where
// series take over.
namespace tailsim {

/// Below this, expm1(x) and log1p(x) are x to the last bit.
inline constexpr double kNegligibleProduct = 1e-17;

namespace detail {

/// (eˣ − 1 − x − x²/2)/x³, for |x| ≤ 1/4.
inline double exp_remainder(double x) {
  constexpr std::array<double, 11> kCoefficients = {
      1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
      1.0 / 5040,       1.0 / 720,       1.0 / 120,      1.0 / 24,      1.0 / 6};
  double sum = 0;
  for (const double coefficient : kCoefficients) sum = sum * x + coefficient;
  return sum;
}

/// {log(1 + x) − x + x²/2}/x³, for |x| ≤ 1/16.
inline double log_remainder(double x) {
  constexpr std::array<double, 13> kCoefficients = {
      1.0 / 15, 1.0 / 14, 1.0 / 13, 1.0 / 12, 1.0 / 11, 1.0 / 10, 1.0 / 9,
      1.0 / 8,  1.0 / 7,  1.0 / 6,  1.0 / 5,  1.0 / 4,  1.0 / 3};
  double sum = 0;
  for (const double coefficient : kCoefficients) sum = coefficient - sum * x;
  return sum;
}

}  // namespace detail

/// expm1(ξy)/ξ. An infinite y gives an end of the support.
inline double from_reduced(double shape, double y) {
  const double x = shape * y;
  if (shape == 0 || std::abs(x) < kNegligibleProduct) return y;
  return std::expm1(x) / shape;
}

/// log1p(ξz)/ξ: +∞ from the upper end of the support onwards, and −∞ from the lower end.
inline double to_reduced(double shape, double z) {
  const double x = shape * z;
  if (shape == 0 || std::abs(x) < kNegligibleProduct) return z;
  if (x <= -1) return std::copysign(kInfinity, z);
  return std::log1p(x) / shape;
}

/// Needs a finite y.
inline Jet from_reduced_jet(double shape, double y) {
  const double x = shape * y;
  if (std::abs(x) <= 0.25) {
    const double third = detail::exp_remainder(x);
    const double second = 0.5 + x * third;
    const double ratio = 1 + x * second;
    return {y * ratio, y * y * (ratio - second), y * y * y * (ratio - 2 * (second - third))};
  }
  const double power = std::exp(x);  // This far from 0, the slower expm1 would gain two bits.
  const double inverse = 1 / shape;
  const double slope = y * power;
  const double value = (power - 1) * inverse;
  const double first = (slope - value) * inverse;
  return {value, first, (y * slope - 2 * first) * inverse};
}

/// The same where y itself depends on ξ.
inline Jet from_reduced_jet(double shape, const Jet& y) {
  const Jet at_fixed_y = from_reduced_jet(shape, y.value);
  const double power = 1 + shape * at_fixed_y.value;
  const double bend = y.second + y.first * (2 * y.value + shape * y.first);
  return {at_fixed_y.value, at_fixed_y.first + power * y.first, at_fixed_y.second + power * bend};
}

/// Needs a finite z. Outside the support the value is infinite and the derivatives are 0.
inline Jet to_reduced_jet(double shape, double z) {
  const double x = shape * z;
  if (x <= -1) return {std::copysign(kInfinity, z), 0, 0};
  const double damping = 1 / (1 + x);
  if (std::abs(x) <= 0.0625) {
    const double third = detail::log_remainder(x);
    const double second = 0.5 - x * third;
    return {z * (1 - x * second), z * z * (second - damping),
            z * z * z * (2 * third - x * damping * damping)};
  }
  const double inverse = 1 / shape;
  const double slope = z * damping;
  const double value = std::log1p(x) * inverse;
  const double first = (slope - value) * inverse;
  return {value, first, -(slope * slope + 2 * first) * inverse};
}

/// The chain rule: the jet of f(g(·)), from that of f at g's value and that of g.
inline Jet compose(const Jet& outer, const Jet& inner) {
  return {outer.value, outer.first * inner.first,
          outer.second * inner.first * inner.first + outer.first * inner.second};
}

inline double standardise(double x, const Parameters& parameters) {
  return (x - parameters.location) / parameters.scale;
}

/// The value x whose reduced variate is y.
inline double level_at(double y, const Parameters& parameters) {
  return parameters.location + parameters.scale * from_reduced(parameters.shape, y);
}

inline Jet level_jet_at(double y, const Parameters& parameters) {
  const Jet z = from_reduced_jet(parameters.shape, y);
  return compose({parameters.location + parameters.scale * z.value, parameters.scale, 0}, z);
}

}  // namespace tailsim
