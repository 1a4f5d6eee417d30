// The mean of the maximum of T fitted values is μ + σ(κ − 1)/ξ for ξ < 1, with
//
//   κ = T^ξ Γ(1 − ξ) for a GEV,    κ = Γ(T + 1) Γ(1 − ξ)/Γ(T + 1 − ξ) for a GPD
//
// (Belzile & Davison 2022). Both are exp{ξ·y(ξ)} for a smooth y, which is how they pass ξ = 0.

#include <cmath>
#include <optional>
#include <string>
#include <utility>

#include <tailsim/core/log_gamma_slope.hpp>
#include <tailsim/core/shape_transform.hpp>
#include <tailsim/estimators/target_forms.hpp>
#include <tailsim/estimators/targets/arguments.hpp>
#include <tailsim/estimators/targets/targets.hpp>

namespace tailsim {
namespace {

class MaxMean final : public LevelTarget {
 public:
  MaxMean(std::string name, Family family, double observations, double fitted)
      : LevelTarget(std::move(name)), observations_(observations), log_fitted_(std::log(fitted)) {
    if (family == Family::gpd) slope_at_count_.emplace(fitted + 1);
  }

  double shape_limit() const override { return 1; }

  Jet growth(double shape) const override {
    if (shape >= 1) return {kInfinity, 0, 0};
    return from_reduced_jet(shape, reduced(shape));
  }

  double true_value(const Population& population) const override {
    return population.max_mean(observations_);
  }

 private:
  Jet reduced(double shape) const {
    const Jet many = slope_at_count_ ? slope_at_count_->jet(shape) : Jet{log_fitted_, 0, 0};
    const Jet one = slope_at_one_.jet(shape);
    return {many.value - one.value, many.first - one.first, many.second - one.second};
  }

  double observations_;
  double log_fitted_;
  LogGammaSlope slope_at_one_{1};
  std::optional<LogGammaSlope> slope_at_count_;  ///< For a GPD.
};

}  // namespace

TargetPtr make_max_mean(const Call& call, const Frame& frame) {
  TargetArguments arguments(call, {"N"});
  const Period period = arguments.period(0, frame);
  return std::make_shared<MaxMean>(arguments.name(), frame.family, period.observations,
                                   fitted_count(period, frame, arguments));
}

}  // namespace tailsim
