#include <cmath>

#include <doctest/doctest.h>

#include <tailsim/core/error.hpp>
#include <tailsim/core/sampling.hpp>

#include <tests/estimators/gpd/fitting.hpp>

namespace tailsim::test {
namespace {

/// n times the mean product of the estimator's errors.
Covariance simulated_covariance(const ParameterEstimator& estimator, const Parameters& truth,
                                std::size_t n, std::size_t replicates) {
  Covariance covariance{};
  Batch batch;
  for (std::size_t first = 0; first < replicates; first += kLanes) {
    batch.reset(kLanes, Stream());
    draw_sorted_gpd(Stream(2007, first), truth, batch.fill_panel(n));
    for (const Fit& fit : estimator.fits(batch)) {
      const Gradient error = {0, fit.parameters.scale - truth.scale,
                              fit.parameters.shape - truth.shape, 0};
      for (const std::size_t i : {kScale, kShape}) {
        for (const std::size_t j : {kScale, kShape}) {
          covariance[i][j] += error[i] * error[j] * n / replicates;
        }
      }
    }
  }
  return covariance;
}

}  // namespace

TEST_CASE("lme solves its equation, for any r and ξ from −2 to 5") {
  for (const double r : {-2.0, -0.5, 0.25}) {
    const auto lme = gpd_estimator("lme(r=" + std::to_string(r) + ")");
    for (const double shape : {-2.0, -0.5, 0.0, 0.5, 5.0}) {
      INFO("r = ", r, ", ξ = ", shape);
      const std::vector<double> values = gpd_sample(Stream(7), 40, shape);
      const Fit fit = lme->fit(sample_of(values));
      REQUIRE(fit.status == Status::ok);
      const long double theta = fit.parameters.shape / fit.parameters.scale;
      long double mean_log = 0;
      long double moment = 0;
      for (const double x : values) {
        mean_log += std::log1p(theta * x) / values.size();
        moment += std::pow(1 + theta * x, r / fit.parameters.shape) / values.size();
      }
      CHECK(std::abs(mean_log - fit.parameters.shape) < 1e-10);
      CHECK(std::abs(moment - 1 / (1 - r)) < 1e-10);
    }
  }
}

TEST_CASE("lme has no solution when most values are zero, or tie for the largest") {
  CHECK(gpd_fit("lme", {0, 0, 0, 0, 1, 2}).status == Status::no_solution);
  CHECK(gpd_fit("lme", {1, 2, 2, 2, 2, 2}).status == Status::no_solution);
}

TEST_CASE("lme refuses r = 0 and r ≥ ½") {
  CHECK_THROWS_AS(gpd_estimator("lme(r=0)"), InputError);
  CHECK_THROWS_AS(gpd_estimator("lme(r=0.5)"), InputError);
}

TEST_CASE("the asymptotic covariances match simulation at large n") {
  constexpr std::size_t kReplicates = 4000;
  for (const char* name : {"lme", "lme(r=-2)", "mle"}) {
    for (const double shape : {-0.1, 0.5}) {
      INFO(std::string(name), " at ξ = ", shape);
      const auto estimator = gpd_estimator(name);
      const Parameters truth = {.scale = 2, .shape = shape};
      const Covariance limit = estimator->asymptotic_covariance(truth).value_or(Covariance{});
      const Covariance simulated = simulated_covariance(*estimator, truth, 2000, kReplicates);
      for (const std::size_t i : {kScale, kShape}) {
        for (const std::size_t j : {kScale, kShape}) {
          const double variance = limit[i][i] * limit[j][j] + limit[i][j] * limit[i][j];
          CHECK(std::abs(simulated[i][j] - limit[i][j]) < 4 * std::sqrt(variance / kReplicates));
        }
      }
    }
  }
}

}  // namespace tailsim::test
