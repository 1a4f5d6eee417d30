// An estimator against a baseline on the same samples, where both have an answer. Pairing takes
// the noise that they share out of the Monte Carlo error.
#include <algorithm>
#include <cmath>

#include <tailsim/scenarios/measures/measure.hpp>

namespace tailsim {
namespace {

using Needs = Measure::Needs;

void add_paired_errors(const Outcomes& outcomes, Rows& rows) {
  for (std::size_t i = 0; i < outcomes.count; ++i) {
    rows.add(outcomes.own.error[i], outcomes.baseline.error[i]);
  }
}

void add_squared_errors(const Outcomes& outcomes, Rows& rows) {
  const ChunkColumn& own = outcomes.own.error;
  const ChunkColumn& baseline = outcomes.baseline.error;
  for (std::size_t i = 0; i < outcomes.count; ++i) {
    rows.add(own[i] * own[i], baseline[i] * baseline[i]);
  }
}

constexpr Statistic kPairedErrors{
    .name = "paired_errors", .width = 2, .add_rows = add_paired_errors};
constexpr Statistic kSquaredErrors{
    .name = "paired_squared_errors", .width = 2, .add_rows = add_squared_errors};

Measured relative_efficiency(const Evidence& evidence) {
  const double own = evidence.summary.mean(0);
  const double ratio = evidence.summary.mean(1) / own;
  return function_of_means(evidence.summary, ratio, {-ratio / own, 1 / own});
}

Measured relative_mse_gain(const Evidence& evidence) {
  const Summary& summary = evidence.summary;
  return function_of_means(summary, summary.mean(0) - summary.mean(1), {1, -1})
      .times(1 / (evidence.truth * evidence.truth));
}

/// |a| − |b| is ±(a − b) or ±(a + b) by the signs of the biases. Where a sign is in doubt, the
/// error is the larger of the two.
Measured abs_relative_bias_gain(const Evidence& evidence) {
  const Summary& summary = evidence.summary;
  const Measured own = mean_of(summary, 0);
  const Measured baseline = mean_of(summary, 1);
  const double gain = std::abs(own.value) - std::abs(baseline.value);
  const Measured difference = function_of_means(summary, gain, {1, -1});
  const Measured sum = function_of_means(summary, gain, {1, 1});

  const auto in_doubt = [](const Measured& bias) { return std::abs(bias.value) < 4 * bias.mcse; };
  const bool use_sum = in_doubt(own) || in_doubt(baseline)
                           ? sum.mcse > difference.mcse
                           : (own.value < 0) != (baseline.value < 0);
  return (use_sum ? sum : difference).times(1 / std::abs(evidence.truth));
}

}  // namespace

std::vector<MeasureEntry> paired_measures() {
  return {
      define_measure({.name = "relative_efficiency",
                      .summary = "The baseline's MSE over the method's",
                      .ideal = Ideal::highest,
                      .needs_baseline = true},
                     {&kSquaredErrors, Needs::finite_truth, relative_efficiency}),
      define_measure({.name = "abs_relative_bias_gain",
                      .summary = "The method's absolute relative bias less the baseline's",
                      .reference = "Giles, Feng & Godwin (2016)",
                      .ideal = Ideal::lowest,
                      .needs_baseline = true},
                     {&kPairedErrors, Needs::nonzero_truth, abs_relative_bias_gain}),
      define_measure({.name = "relative_mse_gain",
                      .summary = "The method's relative MSE less the baseline's",
                      .reference = "Giles, Feng & Godwin (2016)",
                      .ideal = Ideal::lowest,
                      .needs_baseline = true},
                     {&kSquaredErrors, Needs::nonzero_truth, relative_mse_gain}),
  };
}

}  // namespace tailsim
