#include <cmath>
#include <vector>

#include <tailsim/core/gpd_profile/likelihood_moment.hpp>
#include <tailsim/core/gpd_profile/profile.hpp>
#include <tailsim/core/sampling.hpp>

#include <tests/support/isa.hpp>

namespace tailsim {
namespace {

/// One lane's profile at one stretch, straight from the definitions.
struct PlainProfile {
  PlainProfile(const SampleLanes& samples, std::size_t lane, long double stretch) {
    const long double theta = stretch - 1;
    const long double n = samples.rows();
    std::vector<long double> logs;
    long double shape_slope = 0;
    for (std::size_t row = 0; row < samples.rows(); ++row) {
      const long double x = static_cast<long double>(samples.at(row, lane)) / samples.largest(lane);
      logs.push_back(std::log1p(theta * x));
      shape += logs.back() / n;
      shape_slope += x / (1 + theta * x) / n;
    }
    scale = shape / theta;
    slope = std::log((scale - shape_slope) / theta / (scale * shape_slope));
    for (const long double term : logs) half_moment += std::exp(-0.5L * term / shape) / n;
  }

  long double shape = 0;
  long double scale = 0;
  long double slope = 0;
  long double half_moment = 0;
};

std::vector<double> gpd_panel(std::size_t rows, double shape, std::uint64_t first = 0) {
  std::vector<double> panel(rows * kLanes);
  draw_sorted_gpd(Stream(1993, first), {.scale = 7, .shape = shape}, panel);
  return panel;
}

}  // namespace

TEST_CASE("the profile kernels match plain long-double arithmetic, through θ = 0") {
  const LaneValues stretch = {1e-4,   0.05,  0.5, 0.99, 0.997, 0.9999, 1 + 1e-7, 1.0003,
                              1.0039, 1.004, 1.1, 3,    100,   1e8,    1e30,     1e139};
  LaneValues log_stretch;
  for (std::size_t lane = 0; lane < kLanes; ++lane) log_stretch[lane] = std::log(stretch[lane]);
  test::on_every_isa([&] {
    for (const std::size_t rows : {2, 3, 50, 333}) {
      const std::vector<double> panel = gpd_panel(rows, 0.2);
      const SampleLanes samples = SampleLanes::of_panel(panel);
      const ProfilePoints points = profile_points(samples, stretch);
      const LaneValues slopes = profile_slopes(samples, stretch);
      const MomentEquation equation = moment_equation(samples, log_stretch, -0.5);
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        INFO("n = ", rows, ", stretch ", stretch[lane]);
        const PlainProfile plain(samples, lane, stretch[lane]);
        CHECK(std::abs(points.scale[lane] / plain.scale - 1) < 1e-11);
        CHECK(std::abs(points.height[lane] + std::log(plain.scale) + plain.shape) < 1e-11);
        CHECK(std::abs(slopes[lane] - plain.slope) < 1e-9);
        CHECK(std::abs(equation.shape[lane] / plain.shape - 1) < 1e-13);
        CHECK(std::abs(equation.value[lane] - (plain.half_moment - 1 / 1.5L)) < 1e-13);
      }
    }
  });
}

TEST_CASE("the slope bends no more than its bound") {
  constexpr double kStep = 0.125;
  for (const double shape : {-2.0, 0.0, 5.0}) {
    const std::vector<double> panel = gpd_panel(12, shape);
    const auto slopes = [&](double log_stretch) {
      LaneValues stretch;
      stretch.fill(std::exp(log_stretch));
      return profile_slopes(SampleLanes::of_panel(panel), stretch);
    };
    for (int i = -80; i < 240; ++i) {
      const LaneValues before = slopes((i - 1) * kStep);
      const LaneValues here = slopes(i * kStep);
      const LaneValues after = slopes((i + 1) * kStep);
      for (std::size_t l = 0; l < kLanes; ++l) {
        CHECK(std::abs(before[l] - 2 * here[l] + after[l]) < kSlopeCurvature * kStep * kStep);
      }
    }
  }
}

TEST_CASE("ordinary samples are settled without an exhaustive search") {
  for (const double shape : {-0.4, 0.0, 0.4, 1.0, 2.0}) {
    int unproven = 0;
    for (std::uint64_t first = 0; first < 1600; first += kLanes) {
      const std::vector<double> panel = gpd_panel(100, shape, first);
      for (const double stretch : proven_peaks(SampleLanes::of_panel(panel)).stretch) {
        unproven += std::isnan(stretch) ? 1 : 0;
      }
    }
    CHECK(unproven < 16);
  }
}

}  // namespace tailsim
