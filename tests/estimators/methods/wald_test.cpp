#include <cmath>

#include <doctest/doctest.h>

#include "fixture.hpp"

namespace tailsim {
namespace {

constexpr double kZ90 = 1.6448536269514722;

double logit(double p) {
  return std::log(p / (1 - p));
}

TEST_CASE("standard errors from the observed information match the R packages") {
  CHECK(test::check_reference_values("wald_mle_observed", "gpd") == 125);
  CHECK(test::check_reference_values("wald_mle_observed", "gev") == 72);
}

TEST_CASE("the expected information gives the textbook interval for the shape") {
  const auto found =
      test::answer("wald_mle_expected", test::drawn_sample("gpd", {0, 2, 0.2}, 100), "shape");
  CHECK(found.std_error == doctest::Approx((1 + found.estimate) / 10));
  CHECK(found.lower == doctest::Approx(found.estimate - kZ90 * found.std_error));
  CHECK(found.upper == doctest::Approx(found.estimate + kZ90 * found.std_error));
}

TEST_CASE("transformed intervals are symmetric on their own scale") {
  const auto values = test::drawn_sample("gpd", {0, 2, 0.2}, 100);
  const std::string target = "exceedance_probability(9)";
  const auto plain = test::answer("wald_mle_expected", values, target);
  const double p = plain.estimate;
  const double half_width = kZ90 * plain.std_error;

  const auto logged = test::answer("wald_mle_log", values, target);
  CHECK(std::log(logged.upper / p) == doctest::Approx(half_width / p));
  CHECK(std::log(p / logged.lower) == doctest::Approx(half_width / p));
  const auto odds = test::answer("wald_mle_logit", values, target);
  CHECK(logit(odds.upper) - logit(p) == doctest::Approx(half_width / (p * (1 - p))));
  CHECK(logit(p) - logit(odds.lower) == doctest::Approx(half_width / (p * (1 - p))));
  CHECK(test::answer("wald_mle_log(information=observed)", values, target).std_error ==
        test::answer("wald_mle_observed", values, target).std_error);
}

TEST_CASE("transformed intervals refuse targets off their scale") {
  CHECK(test::interval("wald_mle_log")->refusal(*test::target("shape")));
  CHECK_FALSE(test::interval("wald_mle_log")->refusal(*test::target("scale")));
  CHECK(test::interval("wald_mle_logit")->refusal(*test::target("quantile(0.9)")));
}

TEST_CASE("an infinite variance fails, or gives an unbounded interval on request") {
  const auto values = test::drawn_sample("gpd", {0, 1, 2}, 200);
  CHECK(test::answer("wald_mom", values, "shape").status == Status::infinite_variance);
  const auto unbounded = test::answer("wald_mom(infinite_variance=unbounded)", values, "shape");
  CHECK(unbounded.status == Status::ok);
  CHECK(unbounded.lower == -kInfinity);
  CHECK(unbounded.upper == kInfinity);
}

TEST_CASE("a Wald interval passes options on to its estimator") {
  const auto values = test::drawn_sample("gpd", {0, 1, 0.2}, 40);
  CHECK(test::answer("wald_lme(r=-0.25)", values, "shape").estimate ==
        test::estimator("lme(r=-0.25)")->fit(test::sample_of(values)).parameters.shape);
}

TEST_CASE("Wald intervals reach their nominal coverage in large samples") {
  constexpr std::size_t kBatches = 125;
  const double margin = 4 * std::sqrt(0.1 * 0.9 / (kBatches * kLanes));
  for (const std::string method : {"wald_mle_expected", "wald_mom", "wald_pwm", "wald_lme"}) {
    CAPTURE(method);
    const auto rates =
        test::error_rates(method, "quantile(0.9)", {0, 2, -0.1}, 1000, 0.9, kBatches);
    CHECK(std::abs(rates.above + rates.below - 0.1) < margin);
  }
  const auto published =
      test::error_rates("wald_lme_as_published", "quantile(0.9)", {0, 2, -0.1}, 1000, 0.9, 25);
  CHECK(published.above + published.below < 0.01);
}

}  // namespace
}  // namespace tailsim
