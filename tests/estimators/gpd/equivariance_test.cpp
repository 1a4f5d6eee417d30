#include <cmath>

#include <doctest/doctest.h>
#include <rapidcheck.h>

#include <tests/estimators/gpd/fitting.hpp>

namespace tailsim::test {
namespace {

int any_between(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

void assert_equivariant(const std::string& name) {
  const int seed = any_between(0, 1000000);
  const int n = any_between(3, 80);
  const double shape = any_between(-200, 500) / 100.0;
  const double factor = std::pow(10.0, any_between(-1000, 1000) / 10.0);
  const std::vector<double> values = gpd_sample(Stream(seed), n, shape);
  const Fit plain = gpd_fit(name, values);
  const Fit scaled = gpd_fit(name, times(factor, values));
  RC_ASSERT(plain.status == scaled.status);
  if (plain.status != Status::ok) return;
  RC_ASSERT(std::abs(scaled.parameters.shape - plain.parameters.shape) < 1e-8);
  RC_ASSERT(std::abs(scaled.parameters.scale / factor / plain.parameters.scale - 1) < 1e-8);
}

}  // namespace

TEST_CASE("scaling a sample by 1e-100 to 1e100 scales σ and leaves ξ") {
  for (const std::string& name : kGpdEstimators) {
    const rc::detail::TestMetadata metadata = {name, name};
    rc::detail::TestParams parameters;
    parameters.seed = 2016;
    parameters.maxSuccess = 300;
    const auto result =
        rc::detail::checkTestable([&] { assert_equivariant(name); }, metadata, parameters);
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    CHECK_MESSAGE(result.is<rc::detail::SuccessResult>(), name, ": ", message.str());
  }
}

}  // namespace tailsim::test
