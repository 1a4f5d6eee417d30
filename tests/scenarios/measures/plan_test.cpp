#include <tailsim/scenarios/plan.hpp>

#include <cmath>
#include <set>

#include <doctest/doctest.h>

#include <tailsim/scenarios/read_study.hpp>
#include <tests/support/simulate.hpp>

namespace tailsim {
namespace {

Study exponential_study(const std::string& keys) {
  return parse_study("replicates: 40\nscenarios: {distribution: gpd, shape: 0, n: 20}\n" + keys,
                     "test", builtin_registry());
}

std::vector<Cell> exponential_cells(const std::string& keys) {
  return test::simulate_scenario(exponential_study(keys).scenarios[0], 1);
}

TEST_CASE("a study in which two cells would share a key is refused") {
  const doctest::Contains refusal("share the key");
  CHECK_THROWS_WITH(
      parse_study("{estimators: [mle], scenarios: [{distribution: gpd, shape: 0, n: 9},"
                  "{distribution: gpd, xi: 0, n: [9, 10]}]}",
                  "test", builtin_registry()),
      refusal);
  CHECK_THROWS_WITH(exponential_study("estimators: [lme, {method: lme, r: -1}]"),
                    doctest::Contains("label"));
  CHECK_NOTHROW(exponential_study("estimators: [lme, {method: lme, r: -1, label: other}]"));
}

TEST_CASE("a baseline must be among the methods") {
  CHECK_THROWS_WITH(
      exponential_study(
          "estimators: [pwm]\nmeasures: [{measure: relative_efficiency, baseline: mle}]"),
      doctest::Contains("unknown baseline 'mle'"));
}

TEST_CASE("relative measures are absent where the true value is zero") {
  const auto cells = exponential_cells("estimators: [pwm]\ntargets: [shape]\nmeasures: [bias]");
  CHECK_NOTHROW(test::only_cell(cells, "pwm", "bias"));
  CHECK_THROWS(test::only_cell(cells, "pwm", "relative_bias"));
}

TEST_CASE("an exact cell has no error and belongs to n = inf") {
  const Cell cell = test::only_cell(
      exponential_cells("estimators: [mle]\ntargets: [scale]\nmeasures: [asymptotic_sd]"), "mle",
      "asymptotic_sd");
  CHECK(cell.value == doctest::Approx(std::sqrt(2)));
  CHECK(cell.mcse == 0);
  CHECK(*find_value(cell.coordinates, "n") == "inf");
}

TEST_CASE("likelihood methods have no asymptotic_sd at or below a shape of -1/2") {
  const Study study = parse_study(
      "scenarios: {distribution: gpd, shape: [-0.7, -0.5, -0.4], n: inf}\n"
      "estimators: [mle, lme, mle_cox_snell, pwm]\n"
      "targets: [shape, endpoint]\n"
      "measures: [asymptotic_sd]",
      "test", builtin_registry());
  const auto methods_with_cells = [&](std::size_t scenario) {
    std::set<std::string> labels;
    for (const Plan::Entry& entry : make_plan(study.scenarios[scenario]).entries) {
      labels.insert(entry.method->label);
    }
    return labels;
  };
  CHECK(methods_with_cells(0) == std::set<std::string>{"pwm"});
  CHECK(methods_with_cells(1) == std::set<std::string>{"pwm"});
  CHECK(methods_with_cells(2).size() == 4);
}

TEST_CASE("adding a measure adds tracks and changes none") {
  const Study before = exponential_study("estimators: [pwm]\ntargets: [scale]");
  const Study after =
      exponential_study("estimators: [pwm]\ntargets: [scale]\nmeasures: [median_bias]");
  const Plan plan = make_plan(after.scenarios[0]);
  REQUIRE(plan.tracks.size() == 2);
  CHECK(plan.tracks[0].key == make_plan(before.scenarios[0]).tracks[0].key);
}

}  // namespace
}  // namespace tailsim
