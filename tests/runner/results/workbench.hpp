#pragma once

#include <doctest/doctest.h>

#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include <tailsim/estimators/registry.hpp>
#include <tailsim/runner/run.hpp>
#include <tailsim/scenarios/read_study.hpp>
#include <tests/support/command.hpp>
#include <tests/support/paths.hpp>

namespace tailsim::test {

/// Has failures, an order statistic, a baseline, resampling and exact cells.
inline constexpr const char* kMixedStudy = R"(
name: mixed
seed: 3
replicates: 203
scenarios: {distribution: gpd, shape: [-0.3, 0.2], n: 12}
estimators: [mle, pwm]
intervals: [wald_pwm, {method: bootstrap_percentile, estimator: pwm, resamples: 49}]
levels: [0.9]
targets: [shape, quantile(0.99)]
measures: [trimmed_relative_bias, asymptotic_sd, {measure: trimmed_width_ratio, baseline: wald_pwm}]
)";

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  const std::size_t place = text.find(from);
  REQUIRE(place != std::string::npos);
  return text.replace(place, from.size(), to);
}

inline Study study_from(const std::string& text) {
  return parse_study(text, "study.yaml", builtin_registry());
}

/// Checks for exit status 2, with nothing on standard output and these words in the message.
inline void check_refused(const CommandOutput& output, const std::string& words) {
  CAPTURE(output.err);
  CHECK(output.status == ExitStatus::bad_input);
  CHECK(output.out.empty());
  CHECK(contains(output.err, words));
}

/// A folder in which to run studies. Files are named relative to it.
class Workbench : public TemporaryFolder {
 public:
  using Words = std::vector<std::string>;

  CommandOutput try_run(const std::string& study, const std::string& name, Words words = {}) const {
    words.insert(words.begin(), {"run", write("study.yaml", study), "-o", path(name)});
    return run_tailsim(words);
  }

  /// Returns the result's path.
  std::string run(const std::string& study, const std::string& name, Words words = {}) const {
    succeed(try_run(study, name, std::move(words)));
    return path(name);
  }

  /// Stops at a checkpoint after about this many pieces of work.
  RunSummary run_briefly(const std::string& study, const std::string& name, int pieces,
                         const Shard& shard = {}) const {
    RunOptions options{.output = path(name), .shard = shard};
    options.control.should_stop = [&] { return --pieces <= 0; };
    return run_study(study_from(study), options);
  }

  /// Returns the shards' paths.
  Words run_shards(const std::string& study, int count, const std::string& prefix = "shard") const {
    Words paths;
    for (int i = 0; i < count; ++i) {
      const std::string shard = std::to_string(i) + "/" + std::to_string(count);
      paths.push_back(run(study, prefix + std::to_string(i) + ".h5", {"--shard", shard}));
    }
    return paths;
  }

  CommandOutput try_merge(Words words, const std::string& name) const {
    words.insert(words.begin(), {"merge", "-o", path(name)});
    return run_tailsim(words);
  }

  std::string exported(const std::string& name) const {
    return succeed(run_tailsim({"export", path(name)}));
  }

  /// The export of one undisturbed run.
  std::string expected(const std::string& study) const {
    run(study, "fresh.h5", {"--force", "--threads", "1"});
    return exported("fresh.h5");
  }

  std::string bytes(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name), std::ios::binary).rdbuf();
    return text.str();
  }

  /// Returns standard output.
  static std::string succeed(const CommandOutput& output) {
    CAPTURE(output.err);
    REQUIRE(output.status == ExitStatus::done);
    return output.out;
  }
};

}  // namespace tailsim::test
