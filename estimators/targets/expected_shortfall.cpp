// The mean of one observation beyond its p-quantile is μ + σ(κ − 1)/ξ for ξ < 1. With y the
// quantile's reduced variate,
//
//   κ = exp(ξy) · Σₖ wₖ Πⱼ₌₁ᵏ j/(j − ξ).
//
// For a GPD only w₁ = 1 remains. For a GEV the sum is the series of the incomplete gamma function
// γ(1 − ξ, −log p), and wₖ is the Poisson(−log p) probability of k, given k ≥ 1.

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <tailsim/core/shape_transform.hpp>
#include <tailsim/estimators/target_forms.hpp>
#include <tailsim/estimators/targets/arguments.hpp>
#include <tailsim/estimators/targets/targets.hpp>

namespace tailsim {
namespace {

/// The growth (κ − 1)/ξ of a product of two κ, from theirs: a + b + ξab.
Jet growth_of_product(double shape, const Jet& a, const Jet& b) {
  const Jet ab{a.value * b.value, a.first * b.value + a.value * b.first,
               a.second * b.value + 2 * a.first * b.first + a.value * b.second};
  return {a.value + b.value + shape * ab.value, a.first + b.first + ab.value + shape * ab.first,
          a.second + b.second + 2 * ab.first + shape * ab.second};
}

/// The growth of κ = j/(j − ξ).
Jet growth_of_factor(double shape, double j) {
  const double inverse = 1 / (j - shape);
  return {inverse, inverse * inverse, 2 * inverse * inverse * inverse};
}

std::vector<double> positive_poisson_weights(double mean) {
  std::vector<double> weights{mean / std::expm1(mean)};
  for (double k = 2; k <= mean + 1 || weights.back() > 1e-18; ++k) {
    weights.push_back(weights.back() * mean / k);
  }
  return weights;
}

class ExpectedShortfall final : public LevelTarget {
 public:
  ExpectedShortfall(std::string name, double survival, double reduced, std::vector<double> weights)
      : LevelTarget(std::move(name)),
        survival_(survival),
        reduced_(reduced),
        weights_(std::move(weights)) {}

  double shape_limit() const override { return 1; }

  Jet growth(double shape) const override {
    if (shape >= 1) return {kInfinity, 0, 0};
    Jet product;
    Jet mean;
    double j = 0;
    for (const double weight : weights_) {
      product = growth_of_product(shape, product, growth_of_factor(shape, ++j));
      mean = {mean.value + weight * product.value, mean.first + weight * product.first,
              mean.second + weight * product.second};
    }
    return growth_of_product(shape, from_reduced_jet(shape, reduced_), mean);
  }

  double true_value(const Population& population) const override {
    return population.tail_mean(survival_);
  }

 private:
  double survival_;
  double reduced_;
  std::vector<double> weights_;
};

}  // namespace

TargetPtr make_expected_shortfall(const Call& call, const Frame& frame) {
  TargetArguments arguments(call, {"p"});
  const double survival = 1 - arguments.probability(0);
  std::vector<double> weights{1};
  if (frame.family == Family::gev) weights = positive_poisson_weights(-std::log1p(-survival));
  return std::make_shared<ExpectedShortfall>(
      arguments.name(), survival, reduced_quantile(survival, frame, arguments), std::move(weights));
}

}  // namespace tailsim
