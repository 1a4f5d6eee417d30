#include <cmath>
#include <numbers>

#include <doctest/doctest.h>

#include <tailsim/core/bates.hpp>
#include <tailsim/core/constants.hpp>
#include <tailsim/core/log_gamma_slope.hpp>
#include <tailsim/core/percentile.hpp>
#include <tailsim/core/special.hpp>

#include "tests/support/derivatives.hpp"

namespace tailsim {
namespace {

using test::close_to;

/// The alternating sum, which long double carries for small n.
double bates_by_alternating_sum(int n, double x) {
  long double sum = 0;
  long double coefficient = 1 / std::tgamma(n + 1.0L);
  for (int k = 0; k < n * x; ++k) {
    sum += coefficient * std::pow(static_cast<long double>(n) * x - k, n);
    coefficient *= -static_cast<long double>(n - k) / (k + 1);
  }
  return static_cast<double>(sum);
}

TEST_CASE("special functions match closed forms") {
  using std::numbers::pi;
  CHECK(normal_critical_value(0.95) == close_to(1.959963984540054));
  CHECK(normal_cdf(normal_quantile(1e-300)) == close_to(1e-300, 1e-10));
  CHECK(log_gamma(0.5) == close_to(std::log(pi) / 2));
  CHECK(digamma(1) == close_to(-std::numbers::egamma));
  CHECK(trigamma(1) == close_to(pi * pi / 6));
  CHECK(gamma_q(1, 50) == close_to(std::exp(-50)));
  CHECK(gamma_q_inverse(1, 1e-50) == close_to(50 * std::numbers::ln10));
  CHECK(gamma_p(3, gamma_p_inverse(3, 0.2)) == close_to(0.2));
  CHECK(beta_p_inverse(2, 1, 0.25) == close_to(0.5));
  CHECK(log_gamma_ratio(1e15, 1) == close_to(15 * std::numbers::ln10));
  CHECK(student_t_cdf(1, 1) == close_to(0.75));
  CHECK(student_t_quantile(1, 0.75) == close_to(1));
}

TEST_CASE("special functions answer at and beyond their domains without throwing") {
  CHECK(normal_quantile(0) == -kInfinity);
  CHECK(normal_quantile(1) == kInfinity);
  CHECK(std::isnan(normal_quantile(2)));
  CHECK(std::isnan(gamma_p(-1, 1)));
  CHECK(gamma_q(2, kInfinity) == 0);
}

TEST_CASE("the slope of log gamma is smooth through zero") {
  for (const double a : {1.0, 2.5, 1e4}) {
    const LogGammaSlope slope(a);
    CHECK(slope.value(0) == close_to(digamma(a)));
    CHECK(slope.value(-1) == close_to(std::log(a)).scale(1));
    for (const double shape : test::kShapesThroughZero) {
      test::check_jet([&](double at) { return slope.jet(at); }, shape);
    }
  }
}

TEST_CASE("the Bates distribution matches its alternating sum where that is stable") {
  for (const int n : {1, 2, 4, 15}) {
    for (const double x : {0.01, 0.3, 0.5, 0.62}) {
      CHECK(bates_cdf(n, x) == close_to(bates_by_alternating_sum(n, x)));
    }
  }
  for (const int n : {64, 65}) {
    CHECK(bates_cdf(n, 0.38) == close_to(bates_by_alternating_sum(n, 0.38), 1e-9));
  }
}

TEST_CASE("Bates quantiles of many terms follow the Cornish-Fisher expansion") {
  const double z = normal_quantile(0.975);
  for (const std::size_t n : {1000, 100000}) {
    const double expansion = z - (z * z * z - 3 * z) / (20 * n);
    CHECK((bates_quantile(n, 0.975) - 0.5) * std::sqrt(12.0 * n) == close_to(expansion, 1e-7));
  }
  CHECK(bates_quantile(2, 0.02) == close_to(0.1));
}

TEST_CASE("percentiles interpolate ranks and pass infinite values through") {
  const std::array values{1.0, 2.0, 4.0, kInfinity};
  CHECK(percentile(values, 0) == 1);
  CHECK(percentile(values, 0.4) == 2);
  CHECK(percentile(values, 0.5) == 3);
  CHECK(percentile(values, 0.7) == kInfinity);
  CHECK(percentile(values, 1) == kInfinity);
}

}  // namespace
}  // namespace tailsim
