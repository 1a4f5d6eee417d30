#include <cmath>

#include <doctest/doctest.h>

#include "fixture.hpp"

namespace tailsim {
namespace {

/// Checks n times the mean products of the errors, each within four of its standard errors.
void check_covariance_by_simulation(const std::string& name, const std::string& model,
                                    const Parameters& truth) {
  constexpr std::size_t kSize = 1000;
  constexpr std::size_t kBatches = 400;
  constexpr double kReplicates = kBatches * kLanes;
  const auto estimator = test::estimator(name, model);
  Covariance simulated{};
  for (std::size_t index = 0; index < kBatches; ++index) {
    Batch batch = test::drawn_batch(model, truth, kSize, index);
    for (const Fit& fit : estimator->fits(batch)) {
      const Gradient error{fit.parameters.location - truth.location,
                           fit.parameters.scale - truth.scale, fit.parameters.shape - truth.shape};
      for (std::size_t i = 0; i < 3; ++i) {
        for (std::size_t j = 0; j < 3; ++j) {
          simulated[i][j] += error[i] * error[j] * kSize / kReplicates;
        }
      }
    }
  }
  const Covariance theory = estimator->asymptotic_covariance(truth).value_or(Covariance{});
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      const double spread = theory[i][i] * theory[j][j] + theory[i][j] * theory[i][j];
      INFO(name, " ", model, " at ", truth.shape, ", entry ", i, j);
      CHECK(std::abs(simulated[i][j] - theory[i][j]) <= 4 * std::sqrt(spread / kReplicates));
    }
  }
}

TEST_CASE("moment estimators match the R packages") {
  CHECK(test::check_reference_values("mom", "gpd") == 54);
  CHECK(test::check_reference_values("pwm", "gpd") == 54);
  CHECK(test::check_reference_values("pwm_plotting", "gpd") == 54);
  CHECK(test::check_reference_values("pwm", "gev") == 36);
}

TEST_CASE("large-sample covariances match simulated ones") {
  check_covariance_by_simulation("mom", "gpd", {0, 2, -0.3});
  check_covariance_by_simulation("pwm", "gpd", {0, 2, -0.3});
  check_covariance_by_simulation("pwm_plotting", "gpd", {0, 2, 0.1});
  for (const double shape : {-0.4, 0.0, 0.15}) {
    check_covariance_by_simulation("pwm", "gev", {5, 2, shape});
  }
}

TEST_CASE("a covariance ends where the moments behind it do") {
  CHECK_FALSE(test::estimator("mom")->asymptotic_covariance({0, 1, 0.25}));
  CHECK_FALSE(test::estimator("pwm")->asymptotic_covariance({0, 1, 0.5}));
  CHECK_FALSE(test::estimator("pwm", "gev")->asymptotic_covariance({0, 1, 0.5}));
}

TEST_CASE("the GEV covariance is smooth through a shape of zero") {
  const auto variance = [estimator = test::estimator("pwm", "gev")](double shape) {
    return estimator->asymptotic_covariance({0, 1, shape}).value_or(Covariance{})[kShape][kShape];
  };
  CHECK(variance(0) > 0);
  CHECK(variance(1e-16) == doctest::Approx(variance(0)).epsilon(1e-12));
  CHECK((variance(-1e-6) + variance(1e-6)) / 2 == doctest::Approx(variance(0)).epsilon(1e-10));
}

TEST_CASE("GEV moments keep their digits far from the origin") {
  std::vector<double> values{0.5, 1.25, 2, 3.5, 4, 9.75};
  const Fit near = test::estimator("pwm", "gev")->fit(test::sample_of(values));
  for (double& value : values) value += 1e12;
  const Fit far = test::estimator("pwm", "gev")->fit(test::sample_of(values));
  CHECK(far.parameters.shape == near.parameters.shape);
  CHECK(far.parameters.scale == near.parameters.scale);
}

TEST_CASE("a moment fit whose end point lies inside the data is kept") {
  const std::vector<double> values{0.9, 1, 1, 1.1, 1.5};
  const Fit fit = test::estimator("mom")->fit(test::sample_of(values));
  CHECK(fit.status == Status::ok);
  CHECK(test::target("endpoint")->value(fit.parameters) < values.back());
}

}  // namespace
}  // namespace tailsim
