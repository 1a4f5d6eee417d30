#pragma once

#include <array>
#include <cmath>

#include <doctest/doctest.h>

#include <tailsim/core/parameters.hpp>

namespace tailsim::test {

/// Shapes on both sides of zero and of each switch between a series and a closed form.
inline constexpr std::array kShapesThroughZero = {-0.9,  -0.3,   -0.126, -0.124, -0.05, -1e-3,
                                                  -1e-8, -1e-16, 0.0,    1e-16,  1e-8,  1e-3,
                                                  0.05,  0.124,  0.126,  0.3,    0.8};

/// Relative however small the value is, unlike a plain doctest::Approx.
inline doctest::Approx close_to(double value, double relative = 1e-13) {
  return doctest::Approx(value).epsilon(relative).scale(1e-300);
}

/// A central difference of fourth order.
template <class Function>
double numerical_derivative(const Function& f, double x, double step = 1e-4) {
  return (8 * (f(x + step) - f(x - step)) - (f(x + 2 * step) - f(x - 2 * step))) / (12 * step);
}

/// Checks both derivatives of a function that returns a Jet.
template <class Function>
void check_jet(const Function& jet, double x) {
  CAPTURE(x);
  const double first = numerical_derivative([&](double at) { return jet(at).value; }, x);
  const double second = numerical_derivative([&](double at) { return jet(at).first; }, x);
  CHECK(jet(x).first == doctest::Approx(first).epsilon(1e-8));
  CHECK(jet(x).second == doctest::Approx(second).epsilon(1e-8));
}

}  // namespace tailsim::test
