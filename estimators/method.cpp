#include <tailsim/estimators/method.hpp>

#include <cmath>

namespace tailsim {

Answers::Answers(std::vector<TargetPtr> targets, std::vector<double> levels)
    : targets_(std::move(targets)), levels_(std::move(levels)) {
  PerLane<double> unknown;
  unknown.fill(kNan);
  estimates_.assign(targets_.size(), {unknown, unknown, {}});
  limits_.assign(targets_.size() * levels_.size(), {unknown, unknown, {}});
}

void Answers::fail(std::size_t lane, std::size_t target, Status status) {
  Estimates& point = estimates(target);
  point.value[lane] = point.std_error[lane] = kNan;
  point.status[lane] = status;
  for (std::size_t level = 0; level < levels_.size(); ++level) {
    Limits& interval = limits(target, level);
    interval.lower[lane] = interval.upper[lane] = kNan;
    interval.status[lane] = status;
  }
}

void Answers::fail(std::size_t lane, Status status) {
  for (std::size_t target = 0; target < targets_.size(); ++target) fail(lane, target, status);
}

const PerLane<Fit>& ParameterEstimator::fits(Batch& batch) const {
  return batch.shared<PerLane<Fit>>(key_, [&](PerLane<Fit>& fits) { fit_batch(batch, fits); });
}

void ParameterEstimator::fit_batch(Batch& batch, PerLane<Fit>& fits) const {
  for (std::size_t lane = 0; lane < batch.count(); ++lane) fits[lane] = fit(batch.sample(lane));
}

void ParameterEstimator::apply(Batch& batch, Answers& answers) const {
  const auto fitted = std::span(fits(batch)).first(batch.count());
  for (std::size_t index = 0; index < answers.targets().size(); ++index) {
    const Target& target = *answers.targets()[index];
    Estimates& estimates = answers.estimates(index);
    target.values(fitted, std::span(estimates.value).first(fitted.size()));
    for (std::size_t lane = 0; lane < fitted.size(); ++lane) {
      Status status = fitted[lane].status;
      if (status == Status::ok && !std::isfinite(estimates.value[lane])) {
        status = estimate_status(target, estimates.value[lane]);
      }
      estimates.status[lane] = status;
      if (status != Status::ok) estimates.value[lane] = kNan;
    }
  }
}

Status estimate_status(const Target& target, double value) {
  if (std::isfinite(value)) return Status::ok;
  // A GPD gives no probability for a level below its threshold.
  if (target.form() == Target::Form::probability) return Status::undefined_target;
  if (value != kInfinity) return Status::not_finite;
  return target.form() == Target::Form::endpoint ? Status::ok : Status::undefined_target;
}

double delta_variance(const Gradient& gradient, const Covariance& covariance) {
  double variance = 0;
  for (std::size_t i = 0; i < kParameterCount; ++i) {
    for (std::size_t j = 0; j < kParameterCount; ++j) {
      variance += gradient[i] * covariance[i][j] * gradient[j];
    }
  }
  return variance;
}

}  // namespace tailsim
