#include <cmath>
#include <cstdlib>

#include <doctest/doctest.h>

#include <tests/estimators/gpd/fitting.hpp>
#include <tests/support/reference.hpp>

namespace tailsim::test {
namespace {

/// The profile at s = log(1 + θxₙ), from its definition.
struct ScanPoint {
  ScanPoint(const std::vector<double>& values, long double s) {
    const long double theta = std::expm1(s) / values.back();
    long double product = 1;
    long double reciprocals = 0;
    for (const double x : std::span(values)) {
      product *= 1 + theta * x;
      reciprocals += 1 / (1 + theta * x);
    }
    shape = std::log(product) / values.size();
    scale = shape / theta;
    rising = (1 + shape) * reciprocals > values.size();
  }

  long double height() const { return -std::log(scale) - shape; }

  long double shape;
  long double scale;
  bool rising;
};

/// Every local maximum that a grid with this step shows, over a generous range.
std::vector<ScanPoint> scan(const std::vector<double>& values, long double step) {
  const double smallest = *std::upper_bound(values.begin(), values.end(), 0.0);
  const double last = std::log(values.back() / smallest) + 10;
  std::vector<ScanPoint> peaks;
  bool was_rising = false;
  for (auto i = static_cast<long>(-12 / step); i * step < last; ++i) {
    long double upper = (i + 0.5L) * step;
    const bool rising = ScanPoint(values, upper).rising;
    if (was_rising && !rising) {
      long double lower = upper - step;
      for (int halvings = 0; halvings < 50; ++halvings) {
        // Off centre, so as not to land on θ = 0.
        const long double middle = 0.51L * lower + 0.49L * upper;
        (ScanPoint(values, middle).rising ? lower : upper) = middle;
      }
      peaks.emplace_back(values, lower);
    }
    was_rising = rising;
  }
  return peaks;
}

bool is_highest(const Fit& fit, const std::vector<ScanPoint>& peaks) {
  if (peaks.empty()) return fit.status == Status::no_maximum;
  const ScanPoint& best = *std::ranges::max_element(peaks, {}, &ScanPoint::height);
  // The scan's slope has a double root at θ = 0, which costs it digits there.
  const double tolerance = std::abs(best.shape) < 1e-3 ? 1e-5 : 1e-9;
  return fit.status == Status::ok && std::abs(fit.parameters.shape - best.shape) < tolerance &&
         std::abs(fit.parameters.scale / best.scale - 1) < tolerance;
}

/// Compares `mle` with scans, and counts the samples by their number of maxima.
struct ScanCheck {
  void operator()(const std::vector<double>& values) {
    const Fit fit = mle->fit(sample_of(values));
    std::vector<ScanPoint> peaks = scan(values, 0.02L);
    // A peak may be narrower than the grid.
    if (!is_highest(fit, peaks)) peaks = scan(values, 0.0001L);
    CHECK(is_highest(fit, peaks));
    without += peaks.empty() ? 1 : 0;
    with_several += peaks.size() > 1 ? 1 : 0;
  }

  std::shared_ptr<const ParameterEstimator> mle = gpd_estimator("mle");
  int without = 0;
  int with_several = 0;
};

/// TAILSIM_SCAN_SAMPLES=100000 runs the full comparison.
int scan_samples() {
  const char* text = std::getenv("TAILSIM_SCAN_SAMPLES");
  return text == nullptr ? 1000 : std::atoi(text);
}

}  // namespace

TEST_CASE("the GPD estimators match the R packages") {
  for (const char* method : {"mle", "lme", "zhang_stephens", "mle_cox_snell"}) {
    CHECK(check_reference_values(method, "gpd") > 30);
  }
}

TEST_CASE("mle finds what a dense scan finds, or that there is no maximum") {
  ScanCheck check;
  for (int i = 0; i < scan_samples(); ++i) {
    INFO("sample ", i);
    const double shape = 3 * Stream(1, i).uniform() - 1;
    check(gpd_sample(Stream(2, i), 5 + i % 46, shape));
  }
  CHECK(check.without > scan_samples() / 10);
  MESSAGE(check.without, " samples had no maximum, and ", check.with_several, " had several");
}

TEST_CASE("mle picks the highest of several maxima in clustered samples, and ignores zeros' pole") {
  ScanCheck check;
  for (int i = 0; i < scan_samples() / 3; ++i) {
    INFO("sample ", i);
    std::vector<double> values = gpd_sample(Stream(3, i), 8 + i % 30, 0.2);
    const double shrinkage = i % 5 == 0 ? 0 : std::exp(-16 * Stream(4, i).uniform());
    const double share = 0.4 * Stream(5, i).uniform();
    for (std::size_t j = 0; j < share * values.size(); ++j) values[j] *= shrinkage;
    check(values);
  }
  CHECK(check.with_several > scan_samples() / 30);
}

TEST_CASE("mle gives the exponential when the mean square is twice the squared mean") {
  // The mean is 2 and the mean square 8.
  const Fit fit = gpd_fit("mle", {1, 1, 1, 1, 6});
  REQUIRE(fit.status == Status::ok);
  CHECK(std::abs(fit.parameters.shape) < 1e-11);
  CHECK(std::abs(fit.parameters.scale - 2) < 1e-11);
}

TEST_CASE("without a maximum mle fails, or accepts the uniform distribution") {
  const std::vector<double> values = {1, 2, 3, 4};
  CHECK(gpd_fit("mle", values).status == Status::no_maximum);
  const Fit accepted = gpd_fit("mle(boundary=accept)", values);
  CHECK(accepted.status == Status::ok);
  CHECK(accepted.parameters.shape == -1);
  CHECK(accepted.parameters.scale == 4);
  CHECK(gpd_estimator("mle")->log_likelihood(sample_of(values), accepted.parameters).value_or(0) ==
        doctest::Approx(-4 * std::log(4)));
}

TEST_CASE("the observed covariance of a large sample is the asymptotic one") {
  const auto mle = gpd_estimator("mle");
  for (const double shape : {-0.1, 0.0, 1.0}) {
    const std::vector<double> values = times(3, gpd_sample(Stream(1984), 40000, shape));
    const Sample sample = {values, 5, Stream()};
    const Parameters fitted = mle->fit(sample).parameters;
    CHECK(fitted.location == 5);
    const Covariance observed = mle->observed_covariance(sample, fitted).value_or(Covariance{});
    const Covariance limit = mle->asymptotic_covariance(fitted).value_or(Covariance{});
    for (const std::size_t i : {kScale, kShape}) {
      for (const std::size_t j : {kScale, kShape}) {
        CHECK(std::abs(observed[i][j] * values.size() / limit[i][j] - 1) < 0.1);
      }
    }
  }
}

}  // namespace tailsim::test
