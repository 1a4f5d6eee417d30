#include <tailsim/core/vector_math.hpp>

#include <cmath>
#include <limits>
#include <vector>

#include <tailsim/core/constants.hpp>
#include <tailsim/core/random.hpp>

#include <tests/support/isa.hpp>

namespace tailsim {
namespace {

struct Elementary {
  const char* name;
  void (*each)(std::span<double>);
  long double (*plain)(long double);
};

const std::vector<Elementary> kElementary = {
    {"log", log_each, [](long double x) { return std::log(x); }},
    {"log1p", log1p_each, [](long double x) { return std::log1p(x); }},
    {"exp", exp_each, [](long double x) { return std::exp(x); }},
    {"expm1", expm1_each, [](long double x) { return std::expm1(x); }}};

/// Every magnitude with either sign, the ranges where the functions bend, and the edge cases.
std::vector<double> arguments() {
  using Limits = std::numeric_limits<double>;
  std::vector<double> values = {0,     1,     kInfinity, kNan,          709.78,        709.79,
                                745.1, 745.2, 1 - 1e-16, Limits::max(), Limits::min(), 5e-324};
  Stream stream(754);
  for (int i = 0; i < 1500; ++i) {
    values.push_back(std::exp2(2098 * stream.uniform() - 1074));
    values.push_back(760 * stream.uniform());
    values.push_back(3 * stream.uniform());
    values.push_back(1 + (stream.uniform() - 0.5) * std::exp2(-50 * stream.uniform()));
  }
  for (const double value : std::vector(values)) values.push_back(-value);
  return values;
}

bool within_four_ulps(double ours, long double exact) {
  const auto rounded = static_cast<double>(exact);
  if (std::isnan(rounded)) return std::isnan(ours);
  if (std::signbit(ours) != std::signbit(rounded)) return false;
  if (std::isinf(rounded)) return ours == rounded;
  return std::abs(ours - exact) <= 4 * (std::abs(rounded) - std::nextafter(std::abs(rounded), -1));
}

}  // namespace

TEST_CASE("elementary functions are within four ulps of long double, edge cases included") {
  const std::vector<double> xs = arguments();
  test::on_every_isa([&] {
    for (const Elementary& function : kElementary) {
      std::vector<double> ys = xs;
      function.each(ys);
      for (std::size_t i = 0; i < xs.size(); ++i) {
        if (within_four_ulps(ys[i], function.plain(xs[i]))) continue;
        FAIL_CHECK(std::string(function.name), "(", xs[i], ") gave ", ys[i]);
      }
    }
  });
}

TEST_CASE("an element's result does not depend on its position") {
  std::vector<double> xs(37);
  Stream(1).exponentials(xs);
  test::on_every_isa([&] {
    for (const Elementary& function : kElementary) {
      std::vector<double> together = xs;
      function.each(together);
      for (std::size_t i = 0; i < xs.size(); ++i) {
        double alone = xs[i];
        function.each({&alone, 1});
        CHECK(alone == together[i]);
      }
    }
  });
}

}  // namespace tailsim
