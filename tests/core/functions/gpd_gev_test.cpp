#include <cmath>

#include <doctest/doctest.h>

#include <tailsim/core/gev.hpp>
#include <tailsim/core/gpd.hpp>
#include <tailsim/core/shape_transform.hpp>

#include "tests/support/derivatives.hpp"

namespace tailsim {
namespace {

using Function = double (*)(double, const Parameters&);
using JetFunction = Jet (*)(double, const Parameters&);

struct Pair {
  Function plain;
  JetFunction jet;
  double argument;
};

const std::array<Pair, 8> kPairs{{{gpd_log_density, gpd_log_density_jet, 2.9},
                                  {gpd_density, gpd_density_jet, 2.9},
                                  {gpd_cdf, gpd_cdf_jet, 2.9},
                                  {gpd_quantile, gpd_quantile_jet, 0.99},
                                  {gev_log_density, gev_log_density_jet, -0.5},
                                  {gev_density, gev_density_jet, 2.9},
                                  {gev_cdf, gev_cdf_jet, 2.9},
                                  {gev_quantile, gev_quantile_jet, 0.01}}};

using test::close_to;

TEST_CASE("both distributions match their textbook formulas") {
  for (const double shape : {-0.7, 0.4, 2.0}) {
    const Parameters parameters{1, 2, shape};
    const double base = 1 + shape * (3.5 - 1) / 2;
    const double tail = std::pow(base, -1 / shape);
    CHECK(gpd_survival(3.5, parameters) == close_to(tail));
    CHECK(gpd_density(3.5, parameters) == close_to(tail / base / 2));
    CHECK(gev_cdf(3.5, parameters) == close_to(std::exp(-tail)));
    CHECK(gev_density(3.5, parameters) == close_to(tail / base / 2 * std::exp(-tail)));
  }
  CHECK(gpd_cdf(3, {0, 2, 0}) == close_to(1 - std::exp(-1.5)));
  CHECK(gev_cdf(3, {0, 2, 0}) == close_to(std::exp(-std::exp(-1.5))));
}

TEST_CASE("derivatives in the shape match numerical ones through zero") {
  for (const Pair& pair : kPairs) {
    const auto jet = [&](double shape) { return pair.jet(pair.argument, {1, 2, shape}); };
    for (const double shape : test::kShapesThroughZero) {
      CHECK(jet(shape).value == close_to(pair.plain(pair.argument, {1, 2, shape})));
      test::check_jet(jet, shape);
    }
  }
}

TEST_CASE("values and derivatives at a tiny shape are those at zero") {
  for (const Pair& pair : kPairs) {
    const Jet at_zero = pair.jet(pair.argument, {1, 2, 0});
    for (const double shape : {-1e-16, 1e-16, 1e-320}) {
      const Jet jet = pair.jet(pair.argument, {1, 2, shape});
      CHECK(pair.plain(pair.argument, {1, 2, shape}) == close_to(at_zero.value, 1e-14));
      CHECK(jet.first == close_to(at_zero.first, 1e-14));
      CHECK(jet.second == close_to(at_zero.second, 1e-14));
    }
  }
}

TEST_CASE("the series meet the closed forms where one takes over from the other") {
  const auto check_seam = [](Jet (*jet)(double, double), double seam) {
    const Jet inside = jet(seam, 1);
    const Jet outside = jet(seam * (1 + 1e-15), 1);
    CHECK(inside.value == close_to(outside.value, 1e-14));
    CHECK(inside.first == close_to(outside.first, 1e-13));
    CHECK(inside.second == close_to(outside.second, 1e-12));
  };
  for (const double sign : {-1, 1}) {
    check_seam(from_reduced_jet, sign / 4);
    check_seam(to_reduced_jet, sign / 16);
  }
}

TEST_CASE("quantiles invert the distribution functions far into both tails") {
  for (const double shape : {-0.01, 0.0, 1e-9, 0.5}) {
    const Parameters parameters{0, 2, shape};
    for (const double p : {1e-200, 1e-10, 0.3}) {
      CHECK(gpd_cdf(gpd_quantile(p, parameters), parameters) == close_to(p, 1e-10));
      CHECK(gev_cdf(gev_quantile(p, parameters), parameters) == close_to(p, 1e-10));
      CHECK(gpd_survival(gpd_upper_quantile(p, parameters), parameters) == close_to(p, 1e-10));
      CHECK(gev_survival(gev_upper_quantile(p, parameters), parameters) == close_to(p, 1e-10));
    }
  }
}

TEST_CASE("outside the support there is no density and no NaN") {
  const Parameters short_tail{0, 1, -0.5};
  const Parameters heavy_tail{0, 1, 0.5};
  CHECK(gpd_quantile(1, short_tail) == 2);
  CHECK(gpd_quantile(1, {0, 1, 0}) == kInfinity);
  CHECK(gev_quantile(0, heavy_tail) == -2);
  CHECK(gpd_cdf(-1, heavy_tail) == 0);
  CHECK(gpd_cdf(3, short_tail) == 1);
  CHECK(gev_cdf(-3, heavy_tail) == 0);
  CHECK(gev_survival(3, short_tail) == 0);
  CHECK(gpd_density(-1, short_tail) == 0);
  CHECK(gpd_density(3, {0, 1, -2}) == 0);
  CHECK(gpd_density(2, {0, 2, -1}) == 0.5);
  CHECK(gev_density(-3, heavy_tail) == 0);
  CHECK(gpd_cdf_jet(3, short_tail).second == 0);
  CHECK(gev_cdf_jet(-3, heavy_tail).second == 0);
}

}  // namespace
}  // namespace tailsim
