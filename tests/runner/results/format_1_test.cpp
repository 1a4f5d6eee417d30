// tests/fixtures/format_1/result.h5 was written by tailsim 1.0.0, and the CSV files beside it are
// its exports. Every later version must read it so: never write these files again.
#include <tailsim/core/text/csv.hpp>
#include <tailsim/runner/file/header.hpp>
#include <tailsim/runner/file/state.hpp>
#include <tailsim/runner/resume.hpp>
#include <tailsim/scenarios/text_file.hpp>
#include <tests/runner/results/workbench.hpp>

namespace tailsim::test {
namespace {

std::string format_1_path(const std::string& name) {
  return source_path("tests/fixtures/format_1/" + name);
}

/// Columns are promised by name, so an export may gain some.
void check_export_has(const std::string& exported, const std::string& fixture) {
  const std::string stored = read_text_file(format_1_path(fixture), 1'000'000);
  CsvReader expected(stored, fixture);
  CsvReader actual(exported, "the export");
  int rows = 0;
  for (; expected.next(); ++rows) {
    REQUIRE(actual.next());
    for (std::size_t column = 0; column < expected.header().size(); ++column) {
      const auto place = actual.find_column(expected.header()[column]);
      CHECK(actual.cell(place.value_or(column)) == expected.cell(column));
    }
  }
  CHECK(!actual.next());
  CHECK(rows > 20);
}

TEST_CASE("A format-1 result exports its cells and replicates as it always did") {
  const std::string path = format_1_path("result.h5");
  check_export_has(Workbench::succeed(run_tailsim({"export", path})), "cells.csv");
  check_export_has(Workbench::succeed(run_tailsim({"export", path, "--per-replicate"})),
                   "replicates.csv");
}

TEST_CASE("A format-1 result gives its study, its failures and its tallies") {
  const std::string path = format_1_path("result.h5");
  const Result result = read_result(path);
  CHECK(result.format_version == 1);
  CHECK(result.program_version == "1.0.0");
  CHECK(result.seed == 11);
  CHECK(result.lacks.empty());
  CHECK(stored_study(result, path, builtin_registry()).scenarios.at(0).replicates == 20);
  CHECK(result.failures.at(0).status == "no_maximum");

  const hdf5::File file = open_result_file(path);
  StoredState state(file);
  const Tally first = state.tally(state.tracks().at(0));
  CHECK(first.by_status[static_cast<std::size_t>(Status::no_maximum)] == result.failures[0].count);
  for (const StoredTrack& track : state.tracks()) CHECK_NOTHROW(state.tally(track));
}

}  // namespace
}  // namespace tailsim::test
