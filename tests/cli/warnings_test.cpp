#include <doctest/doctest.h>

#include <algorithm>

#include <tests/support/command.hpp>
#include <tests/support/paths.hpp>

namespace tailsim::test {
namespace {

/// What `check` says on standard error of 50 exceedances among 5000, with these settings.
std::string complaints(const std::string& settings) {
  const TemporaryFolder folder;
  const std::string group = "scenarios: {distribution: exponential, n: 5000, exceedances: 50}\n";
  return run_tailsim({"check", folder.write("s.yaml", group + settings), "--replicates=2"}).err;
}

}  // namespace

TEST_CASE("An interval for a target near the threshold gets a warning") {
  const std::string wald = "intervals: wald_pwm\ntargets: ";
  CHECK(contains(complaints(wald + "quantile(0.995)"), "quantile(0.995) are too short"));
  CHECK(contains(complaints(wald + "exceedance_probability(5)"), "near the threshold"));
  CHECK(complaints(wald + "[shape, quantile(0.999), exceedance_probability(8)]").empty());
  CHECK(complaints("targets: quantile(0.995)").empty());

  const std::string said = run_tailsim({"fit", source_path("configs/examples/simulated_floods.csv"),
                                        "--model=gpd", "--threshold=70", "--resamples=0",
                                        "--targets=return_level(2y),return_level(9y)"})
                               .err;
  CHECK(contains(said, "return_level(2y) are too short"));
  CHECK_FALSE(contains(said, "9y"));
}

TEST_CASE("The targets that a method refuses for one reason share a warning") {
  const std::string said = complaints("intervals: [wald_pwm, wald_mle_logit]");
  CHECK(contains(said, "wald_mle_logit is left out for shape, scale:"));
  CHECK(std::count(said.begin(), said.end(), '\n') == 1);
}

TEST_CASE("A measure that gets no cell is not dropped in silence") {
  CHECK(contains(complaints("measures: median_width"), "median_width applies to none"));
  CHECK(complaints("measures: median_bias").empty());
}

TEST_CASE("A precision that matches no cell is reported at its own line") {
  const std::string said =
      complaints("precision: {measure: bias, method: pwm, mcse: 0.1, max_replicates: 1e4}");
  CHECK(contains(said, "s.yaml:2: precision:"));
  CHECK(contains(said, "of the method 'pwm'"));
}

}  // namespace tailsim::test
