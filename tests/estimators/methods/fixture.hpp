#pragma once

#include <string>
#include <vector>

#include <tailsim/core/sampling.hpp>
#include <tailsim/estimators/registry.hpp>

#include "tests/support/reference.hpp"

namespace tailsim::test {

inline const Registry& registry() {
  static const Registry builtin = builtin_registry();
  return builtin;
}

inline MethodPtr interval(const std::string& text, const std::string& model = "gpd") {
  return registry().make_method(MethodKind::interval, parse_call(text), plain_frame(model)).method;
}

inline auto estimator(const std::string& text, const std::string& model = "gpd") {
  return registry().make_parameter_estimator(text, plain_frame(model));
}

inline TargetPtr target(const std::string& text, const std::string& model = "gpd") {
  return registry().make_target(text, plain_frame(model));
}

inline Sample sample_of(std::span<const double> sorted) {
  return {sorted, 0, Stream()};
}

/// Batch number `index` of a fixed sequence of samples.
inline Batch drawn_batch(const std::string& model, const Parameters& parameters, std::size_t n,
                         std::size_t index = 0) {
  const Stream first(hash_text("methods test"), index * kLanes);
  Batch batch;
  batch.reset(kLanes, first);
  (model == "gpd" ? draw_sorted_gpd : draw_sorted_gev)(first, parameters, batch.fill_panel(n));
  return batch;
}

inline std::vector<double> drawn_sample(const std::string& model, const Parameters& parameters,
                                        std::size_t n) {
  Batch batch = drawn_batch(model, parameters, n);
  const std::span<const double> values = batch.sample(0).values;
  return {values.begin(), values.end()};
}

/// An interval method's whole answer for one sample, target and level.
struct Answer {
  Status status = Status::ok;
  double estimate = 0;
  double std_error = 0;
  double lower = 0;
  double upper = 0;
};

inline Answer answer(const std::string& method, const std::vector<double>& values,
                     const std::string& target_text, double level = 0.9,
                     const std::string& model = "gpd") {
  Batch batch = batch_of(values);
  Answers answers({target(target_text, model)}, {level});
  interval(method, model)->apply(batch, answers);
  const Limits& limits = answers.limits(0, 0);
  return {limits.status[0], answers.estimates(0).value[0], answers.estimates(0).std_error[0],
          limits.lower[0], limits.upper[0]};
}

/// The shares of GPD samples whose interval lies wholly above, and wholly below, the true value.
struct ErrorRates {
  double above = 0;
  double below = 0;
};

inline ErrorRates error_rates(const std::string& method_text, const std::string& target_text,
                              const Parameters& truth, std::size_t n, double level,
                              std::size_t batches) {
  const MethodPtr method = interval(method_text);
  Answers answers({target(target_text)}, {level});
  const double true_value = answers.targets()[0]->value(truth);
  const double share = 1.0 / (batches * kLanes);
  ErrorRates rates;
  for (std::size_t index = 0; index < batches; ++index) {
    Batch batch = drawn_batch("gpd", truth, n, index);
    method->apply(batch, answers);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      if (!(answers.limits(0, 0).lower[lane] <= true_value)) rates.above += share;
      if (!(answers.limits(0, 0).upper[lane] >= true_value)) rates.below += share;
    }
  }
  return rates;
}

}  // namespace tailsim::test
