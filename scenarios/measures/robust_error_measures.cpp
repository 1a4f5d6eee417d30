// Measures from the order statistics of the error, which exist even where its moments do not.
#include <cmath>

#include <tailsim/scenarios/measures/measure.hpp>
#include <tailsim/scenarios/measures/trim_option.hpp>

namespace tailsim {
namespace {

using Needs = Measure::Needs;

void add_every_error(const Outcomes& outcomes, Rows& rows) {
  for (std::size_t i = 0; i < outcomes.count; ++i) rows.add(outcomes.own.error[i]);
}

constexpr Statistic kEveryError{"every_error", 1, Statistic::Keep::rows, add_every_error};

Measured median_bias(const Evidence& evidence) {
  return quantile_of(evidence.summary.values(), 0.5).times(evidence.unit);
}

Measured error_quantile(const Evidence& evidence) {
  return quantile_of(evidence.summary.values(), evidence.options.number("p")).times(evidence.unit);
}

Measured trimmed_relative_bias(const Evidence& evidence) {
  return trimmed_mean_of(evidence.summary.values(), evidence.options.number("trim"))
      .times(1 / std::abs(evidence.truth));
}

}  // namespace

std::vector<MeasureEntry> robust_error_measures() {
  return {
      define_measure({.name = "median_bias", .summary = "Median error", .ideal = Ideal::zero},
                     {&kEveryError, Needs::finite_truth, median_bias}),
      define_measure(
          {.name = "error_quantile",
           .summary = "A quantile of the error",
           .options = {{.name = "p", .summary = "The probability", .above = 0, .below = 1}}},
          {&kEveryError, Needs::finite_truth, error_quantile}),
      define_measure({.name = "trimmed_relative_bias",
                      .summary = "Trimmed mean of the error over the absolute true value",
                      .reference = "Belzile & Davison (2022)",
                      .ideal = Ideal::zero,
                      .options = {trim_option()}},
                     {&kEveryError, Needs::nonzero_truth, trimmed_relative_bias}),
  };
}

}  // namespace tailsim
