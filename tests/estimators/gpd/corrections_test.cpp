#include <cmath>

#include <doctest/doctest.h>

#include <tests/estimators/gpd/fitting.hpp>

namespace tailsim::test {
namespace {

/// A sample of 83 whose MLE is that of the paper's worked example: ξ = 0.091 and σ = 9.142.
std::vector<double> worked_example() {
  double shape = 0.091;
  std::vector<double> values;
  for (int step = 0; step < 30; ++step) {
    values = gpd_sample(Stream(83), 83, shape);
    shape += 0.091 - gpd_fit("mle", values).parameters.shape;
  }
  return times(9.142 / gpd_fit("mle", values).parameters.scale, values);
}

}  // namespace

TEST_CASE("the published correction gives the paper's worked example, and the right one differs") {
  const Parameters published = gpd_fit("mle_cox_snell_as_published", worked_example()).parameters;
  CHECK(std::abs(published.shape - 0.225) < 0.001);
  CHECK(std::abs(published.scale - 7.650) < 0.002);
  const Parameters right = gpd_fit("mle_cox_snell", worked_example()).parameters;
  CHECK(std::abs(right.shape - 0.123) < 0.001);
  CHECK(std::abs(right.scale - 8.840) < 0.002);
}

TEST_CASE("only the published correction depends on the units, and it is right at σ = 1") {
  const std::vector<double> values = worked_example();
  const std::vector<double> unit = times(1 / 9.142, values);
  const auto shape = [](const char* name, const std::vector<double>& sample) {
    return gpd_fit(name, sample).parameters.shape;
  };
  CHECK(std::abs(shape("mle_cox_snell", values) - shape("mle_cox_snell", unit)) < 1e-10);
  CHECK(std::abs(shape("mle_cox_snell_as_published", unit) - shape("mle_cox_snell", unit)) < 1e-10);
  CHECK(shape("mle_cox_snell_as_published", values) - shape("mle_cox_snell", values) > 0.1);
}

TEST_CASE("Cox-Snell leaves the MLE alone at or below min_shape") {
  const Parameters mle = gpd_fit("mle", worked_example()).parameters;
  const Parameters kept = gpd_fit("mle_cox_snell(min_shape=0.1)", worked_example()).parameters;
  CHECK(kept.shape == mle.shape);
  CHECK(kept.scale == mle.scale);
}

TEST_CASE("a correction that would make the scale negative fails") {
  const std::vector<double> values = {0.01, 1, 300};
  REQUIRE(gpd_fit("mle", values).status == Status::ok);
  CHECK(gpd_fit("mle_cox_snell", values).status == Status::no_solution);
}

TEST_CASE("the bootstrap's correction approaches the analytic one") {
  const std::vector<double> values = times(4, gpd_sample(Stream(1982), 200, 0.5));
  const Parameters mle = gpd_fit("mle", values).parameters;
  const Parameters analytic = gpd_fit("mle_cox_snell", values).parameters;
  const Parameters bootstrap = gpd_fit("mle_bootstrap(resamples=100000)", values).parameters;
  CHECK(std::abs((bootstrap.shape - mle.shape) / (analytic.shape - mle.shape) - 1) < 0.15);
  CHECK(std::abs((bootstrap.scale - mle.scale) / (analytic.scale - mle.scale) - 1) < 0.15);
}

TEST_CASE("the bootstrap draws from its sample's own stream") {
  const std::vector<double> values = worked_example();
  const auto bootstrap = gpd_estimator("mle_bootstrap");
  const auto shape = [&](std::uint64_t replicate) {
    return bootstrap->fit({.values = values, .stream = Stream(1, replicate)}).parameters.shape;
  };
  CHECK(shape(0) != shape(1));
}

}  // namespace tailsim::test
