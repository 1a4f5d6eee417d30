#pragma once

#include <optional>

#include <tailsim/core/function_ref.hpp>

// One-dimensional solvers. None throws, and each stops after a bounded number of evaluations.
namespace tailsim {

/// A function's argument and its value there.
struct Point {
  double x = 0;
  double value = 0;
};

/// A search ends when its bracket is narrower than absolute + relative·|x|.
struct RootTolerance {
  double absolute = 1e-14;
  double relative = 1e-13;
};

/// A root between two points, in either order, by TOMS 748 (Alefeld, Potra & Shi 1995). Values may
/// be infinite. None if they have the same sign, if f gives NaN, or if 200 evaluations do not do.
std::optional<double> find_root(FunctionRef f, Point a, Point b, RootTolerance tolerance = {});
std::optional<double> find_root(FunctionRef f, double a, double b, RootTolerance tolerance = {});

/// The root in the first bracket met on walking from `start` to `limit`, beginning with a step of
/// this length and doubling it. None if the sign has not changed at the limit, or after 100 steps.
std::optional<double> find_root_towards(FunctionRef f, Point start, double step, double limit,
                                        RootTolerance tolerance = {});

/// A local minimum in [lower, upper], to about 8 digits in x (Brent 1973). NaN counts as +∞.
Point find_minimum(FunctionRef f, double lower, double upper);

}  // namespace tailsim
