// The textbook alternating sum loses every digit by n = 50, so neither method here uses it.

#include <tailsim/core/bates.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <tailsim/core/roots.hpp>

namespace tailsim {
namespace {

constexpr std::size_t kLargestRecursion = 64;

/// Beyond this many standard deviations a tail holds less than 1e-31.
constexpr double kReach = 12;

double standard_deviation(std::size_t n) {
  return 1 / std::sqrt(12.0 * n);
}

/// The distribution of a sum of k uniforms is a weighted mean of two values of that of k − 1:
/// Fₖ(s) = {s·Fₖ₋₁(s) + (k − s)·Fₖ₋₁(s − 1)}/k for 0 ≤ s ≤ k.
double cdf_by_recursion(std::size_t n, double x) {
  std::array<double, kLargestRecursion + 1> cdf{};  // At nx, nx − 1, ...
  for (std::size_t j = 0; j <= n; ++j) cdf[j] = n * x > j ? 1 : 0;
  for (std::size_t k = 1; k <= n; ++k) {
    for (std::size_t j = 0; j + k <= n; ++j) {
      const double weight = std::clamp((n * x - j) / k, 0.0, 1.0);
      cdf[j] = weight * cdf[j] + (1 - weight) * cdf[j + 1];
    }
  }
  return cdf[0];
}

/// Inverts the characteristic function (sin u/u)ⁿ by the midpoint rule (Davies 1973), which is
/// exact but for the mass beyond kReach.
double cdf_by_inversion(std::size_t n, double x) {
  const double z = (x - 0.5) / standard_deviation(n);
  if (std::abs(z) >= kReach) return z > 0 ? 1 : 0;
  constexpr double kSpacing = std::numbers::pi / kReach;
  constexpr int kTerms = 36;  // The last is below 1e-19.
  double sum = 0;
  for (int k = 0; k < kTerms; ++k) {
    const double t = (k + 0.5) * kSpacing;
    const double u = t * std::sqrt(3.0 / n);
    sum += std::sin(t * z) * std::pow(std::sin(u) / u, n) / (k + 0.5);
  }
  return std::clamp(0.5 + sum / std::numbers::pi, 0.0, 1.0);
}

}  // namespace

double bates_cdf(std::size_t n, double x) {
  return n <= kLargestRecursion ? cdf_by_recursion(n, x) : cdf_by_inversion(n, x);
}

double bates_quantile(std::size_t n, double probability) {
  if (probability > 0.5) return 1 - bates_quantile(n, 1 - probability);
  const auto excess = [&](double x) { return bates_cdf(n, x) - probability; };
  return find_root_towards(excess, {0.5, 0.5 - probability}, standard_deviation(n), 0).value_or(0);
}

}  // namespace tailsim
