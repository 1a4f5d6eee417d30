#include <tailsim/estimators/plain_entry.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include <tailsim/core/text/strings.hpp>

namespace tailsim {
namespace {

/// What the three kinds of plain method share: a guarded call, a stream and a list of targets.
template <class Function>
class Guarded {
 public:
  Guarded(const MethodInfo& info, Function function)
      : targets_(info.targets), purpose_(hash_text(info.name)), function_(std::move(function)) {}

  /// None if the function throws.
  template <class... Arguments>
  std::optional<typename Function::result_type> operator()(Sample sample,
                                                           const Arguments&... arguments) const {
    sample.stream = sample.stream.derive(purpose_);
    try {
      return function_(sample, arguments...);
    } catch (...) {
      return std::nullopt;
    }
  }

  std::optional<std::string> refusal(const Target& target) const {
    const auto names = [&](const std::string& listed) {
      return listed == target.name() || target.name().starts_with(listed + "(");
    };
    if (targets_.empty() || std::any_of(targets_.begin(), targets_.end(), names))
      return std::nullopt;
    return "it is defined only for " + join(targets_, ", ");
  }

 private:
  std::vector<std::string> targets_;
  std::uint64_t purpose_;
  Function function_;
};

class PlainFit final : public ParameterEstimator {
 public:
  PlainFit(const MethodInfo& info, const FitFunction& function)
      : ParameterEstimator(info.name), call_(info, function), is_gpd_(info.model == "gpd") {}

  Fit fit(const Sample& sample) const override {
    Fit fit = call_(sample).value_or(Fit::failed(Status::exception));
    if (fit.status != Status::ok) return fit;
    Parameters& estimate = fit.parameters;
    if (is_gpd_) estimate.location = sample.threshold;
    estimate.trend = 0;
    const bool is_valid =
        std::isfinite(estimate.location + estimate.scale + estimate.shape) && estimate.scale > 0;
    return is_valid ? fit : Fit::failed(Status::not_finite);
  }

  std::optional<std::string> refusal(const Target& target) const override {
    return call_.refusal(target);
  }

 private:
  Guarded<FitFunction> call_;
  bool is_gpd_;
};

class PlainEstimate final : public Method {
 public:
  PlainEstimate(const MethodInfo& info, const EstimateFunction& function) : call_(info, function) {}

  void apply(Batch& batch, Answers& answers) const override {
    for (std::size_t index = 0; index < answers.targets().size(); ++index) {
      const Target& target = *answers.targets()[index];
      Estimates& estimates = answers.estimates(index);
      for (std::size_t lane = 0; lane < batch.count(); ++lane) {
        const auto value = call_(batch.sample(lane), target);
        estimates.status[lane] = value ? estimate_status(target, *value) : Status::exception;
        estimates.value[lane] = estimates.status[lane] == Status::ok ? *value : kNan;
      }
    }
  }

  std::optional<std::string> refusal(const Target& target) const override {
    return call_.refusal(target);
  }

 private:
  Guarded<EstimateFunction> call_;
};

class PlainInterval final : public Method {
 public:
  PlainInterval(const MethodInfo& info, const IntervalFunction& function) : call_(info, function) {}

  void apply(Batch& batch, Answers& answers) const override {
    for (std::size_t target = 0; target < answers.targets().size(); ++target) {
      answers.estimates(target).status.fill(Status::no_solution);  // It has no point estimate.
      for (std::size_t level = 0; level < answers.levels().size(); ++level) {
        fill(batch, *answers.targets()[target], answers.levels()[level],
             answers.limits(target, level));
      }
    }
  }

  std::optional<std::string> refusal(const Target& target) const override {
    return call_.refusal(target);
  }

 private:
  void fill(Batch& batch, const Target& target, double level, Limits& limits) const {
    for (std::size_t lane = 0; lane < batch.count(); ++lane) {
      const Interval interval =
          call_(batch.sample(lane), target, level).value_or(Interval::failed(Status::exception));
      limits.lower[lane] = interval.lower;
      limits.upper[lane] = interval.upper;
      limits.status[lane] = interval.status;
    }
  }

  Guarded<IntervalFunction> call_;
};

MethodEntry entry_of(MethodKind kind, const MethodInfo& info, const MethodPtr& method) {
  if (info.model != "gpd" && info.model != "gev") {
    throw std::invalid_argument("the model of " + quote(info.name) + " must be gpd or gev, not " +
                                quote(info.model));
  }
  return {.kind = kind,
          .name = info.name,
          .models = {info.model},
          .summary = info.summary,
          .reference = info.reference,
          .make = [method](const MethodContext& /*context*/) { return method; }};
}

}  // namespace

MethodEntry plain_entry(const MethodInfo& info, const FitFunction& function) {
  return entry_of(MethodKind::estimator, info, std::make_shared<PlainFit>(info, function));
}

MethodEntry plain_entry(const MethodInfo& info, const EstimateFunction& function) {
  return entry_of(MethodKind::estimator, info, std::make_shared<PlainEstimate>(info, function));
}

MethodEntry plain_entry(const MethodInfo& info, const IntervalFunction& function) {
  return entry_of(MethodKind::interval, info, std::make_shared<PlainInterval>(info, function));
}

}  // namespace tailsim
