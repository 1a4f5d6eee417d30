#pragma once

#include <optional>

#include <tailsim/estimators/method.hpp>
#include <tailsim/scenarios/design.hpp>
#include <tailsim/scenarios/measures/catalogue.hpp>
#include <tailsim/scenarios/measures/monte_carlo_error.hpp>

namespace tailsim {

/// What a simulated measure is computed from.
struct Evidence {
  /// Of the measure's statistic. Unless the measure is a proportion, it has at least one row.
  const Summary& summary;
  const Options& options;
  std::uint64_t answered = 0;  ///< The replicates neither excluded nor failed.
  std::uint64_t failed = 0;
  double unit = 1;   ///< Multiplying by it gives the target's own units.
  double truth = 0;  ///< In units of `unit`.
};

/// What an exact measure is computed from. A measure of the parent has no method or target.
struct ExactCase {
  const Design& design;
  const Method* method = nullptr;
  const Target* target = nullptr;
};

/// How a measure is computed: by `finish` from a statistic, or by `exact`.
struct Measure {
  /// The true values for which the measure has a meaning; each includes the next.
  enum class Needs { nothing, truth, finite_truth, nonzero_truth };

  const Statistic* statistic = nullptr;
  Needs needs = Needs::finite_truth;
  Measured (*finish)(const Evidence&) = nullptr;
  /// Whether the measure is defined for a method; null means for all.
  bool (*suits)(const Method&) = nullptr;

  /// None where it is not defined.
  std::optional<double> (*exact)(const ExactCase&) = nullptr;
  /// Removes or replaces the scenario's coordinates that the exact value does not depend on.
  void (*generalize)(NamedValues& coordinates) = nullptr;
};

/// The mean of the statistic's first column, in the target's units.
inline Measured plain_mean(const Evidence& evidence) {
  return mean_of(evidence.summary).times(evidence.unit);
}

/// Completes an entry with its computation.
MeasureEntry define_measure(MeasureEntry entry, const Measure& measure);

// Each file of measures lists its own.
std::vector<MeasureEntry> error_measures();
std::vector<MeasureEntry> failure_measures();
std::vector<MeasureEntry> coverage_measures();
std::vector<MeasureEntry> width_measures();
std::vector<MeasureEntry> robust_error_measures();
std::vector<MeasureEntry> paired_measures();
std::vector<MeasureEntry> std_error_measures();
std::vector<MeasureEntry> exact_measures();

}  // namespace tailsim
