#include <tailsim/core/roots.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <tailsim/core/boost_policy.hpp>

namespace tailsim {
namespace {

constexpr std::uintmax_t kMaxEvaluations = 200;
constexpr int kMaxSteps = 100;

/// Stands for infinity in interpolation formulas, whose products must not overflow.
constexpr double kHuge = 1e150;

double bounded(double value) {
  return std::clamp(value, -kHuge, kHuge);
}

bool same_sign(double a, double b) {
  return (a > 0 && b > 0) || (a < 0 && b < 0);
}

}  // namespace

std::optional<double> find_root(FunctionRef f, Point a, Point b, RootTolerance tolerance) {
  if (a.value == 0) return a.x;
  if (b.value == 0) return b.x;
  if (!same_sign(a.value, -b.value) || !std::isfinite(b.x - a.x)) return std::nullopt;
  if (b.x < a.x) std::swap(a, b);

  bool undefined = false;
  const auto guarded = [&](double x) {
    const double value = f(x);
    undefined = std::isnan(value);
    return undefined ? 0.0 : bounded(value);  // A zero ends the search.
  };
  const auto narrow = [&](double lower, double upper) {
    const double size = std::min(std::abs(lower), std::abs(upper));
    return upper - lower <= tolerance.absolute + tolerance.relative * size ||
           std::nextafter(lower, upper) == upper;
  };
  if (narrow(a.x, b.x)) return a.x + (b.x - a.x) / 2;
  std::uintmax_t evaluations = kMaxEvaluations;
  const auto [lower, upper] = boost::math::tools::toms748_solve(
      guarded, a.x, b.x, bounded(a.value), bounded(b.value), narrow, evaluations, QuietPolicy());
  if (undefined || !narrow(lower, upper)) return std::nullopt;
  return lower + (upper - lower) / 2;
}

std::optional<double> find_root(FunctionRef f, double a, double b, RootTolerance tolerance) {
  return find_root(f, Point{a, f(a)}, Point{b, f(b)}, tolerance);
}

std::optional<double> find_root_towards(FunctionRef f, Point start, double step, double limit,
                                        RootTolerance tolerance) {
  if (start.value == 0) return start.x;
  for (int i = 0; i < kMaxSteps && start.x != limit; ++i, step *= 2) {
    const double x = std::clamp(limit, start.x - std::abs(step), start.x + std::abs(step));
    const Point next{x, f(x)};
    if (!same_sign(start.value, next.value)) return find_root(f, start, next, tolerance);
    start = next;
  }
  return std::nullopt;
}

Point find_minimum(FunctionRef f, double lower, double upper) {
  const auto guarded = [&](double x) {
    const double value = f(x);
    return std::isnan(value) ? kHuge : bounded(value);
  };
  std::uintmax_t evaluations = kMaxEvaluations;
  const auto [x, value] = boost::math::tools::brent_find_minima(
      guarded, lower, upper, std::numeric_limits<double>::digits / 2, evaluations);
  return {x, std::abs(value) < kHuge ? value : f(x)};
}

}  // namespace tailsim
