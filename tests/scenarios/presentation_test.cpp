#include <doctest/doctest.h>

#include <tailsim/core/error.hpp>
#include <tailsim/estimators/builtin.hpp>
#include <tailsim/scenarios/presentation.hpp>
#include <tailsim/scenarios/read_study.hpp>

namespace tailsim {
namespace {

Study study_presented_as(const std::string& yaml) {
  static const Registry registry = builtin_registry();
  return parse_study(
      "seed: 1\nreplicates: 10\nscenarios: {distribution: gpd, shape: 0, n: 20}\n"
      "estimators: [mle]\ntargets: [shape]\n" +
          yaml,
      "s.yaml", registry);
}

}  // namespace

TEST_CASE("A faulty table or figure is refused before any work, with its line") {
  const auto refuses = [](const std::string& yaml, const char* words) {
    INFO(yaml);
    CHECK_THROWS_WITH_AS(study_presented_as(yaml), doctest::Contains(words), InputError);
  };
  refuses("tables: {name: 1, colums: n}", "s.yaml:6");
  refuses("tables: {name: 1, rows: shap}", "'shape'");
  refuses("tables: {name: 1, where: {measure: rms}}", "'rmse'");
  refuses("tables: {name: 1, rows: xi, columns: shape}", "placed twice");
  refuses("tables: [{name: 1}, {name: 1}]", "used twice");
  refuses("figures: {name: 1, kind: heatmap}", "'heat_map'");
  refuses("figures: {name: 1, x: n, y: rmse}", "only a heat_map");
  refuses("figures: {name: 1, x: n, y_range: [1, 0]}", "lower one first");
  refuses("labels: {methods: {mle: ML}}", "'method'");
}

TEST_CASE("A table may name a method that has been taken out of the study") {
  const Study study = study_presented_as("tables: {name: 1, where: {method: [mle, mom]}}");
  REQUIRE(study.notes.size() == 1);
  CHECK(study.notes[0].ends_with("does not run: 'mom'"));
}

}  // namespace tailsim
