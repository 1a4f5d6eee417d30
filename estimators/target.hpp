#pragma once

#include <memory>
#include <span>
#include <string>
#include <utility>

#include <tailsim/core/parameters.hpp>
#include <tailsim/estimators/population.hpp>
#include <tailsim/estimators/sample.hpp>

namespace tailsim {

/// A quantity ψ to estimate, as a function of the parameters of one Frame's model.
class Target {
 public:
  /// How ψ constrains the parameters, which is all that a profile likelihood needs to know.
  enum class Form {
    parameter,         ///< A ParameterTarget.
    level,             ///< A LevelTarget.
    probability,       ///< A ProbabilityTarget.
    endpoint,          ///< μ − σ/ξ for ξ < 0, and otherwise infinite.
    shape_over_scale,  ///< ξ/σ
  };

  explicit Target(std::string name) : name_(std::move(name)) {}
  virtual ~Target() = default;

  /// In one spelling, with its arguments: "quantile(0.99)".
  const std::string& name() const { return name_; }

  virtual Form form() const = 0;
  /// +∞ where ψ is infinite (a mean for ξ ≥ 1, an end point for ξ ≥ 0).
  virtual double value(const Parameters& parameters) const = 0;
  /// value() of each fit, perhaps on vectors; the entries of failed fits are unspecified.
  virtual void values(std::span<const Fit> fits, std::span<double> out) const {
    for (std::size_t i = 0; i < fits.size(); ++i) {
      if (fits[i].status == Status::ok) out[i] = value(fits[i].parameters);
    }
  }
  virtual Gradient gradient(const Parameters& parameters) const = 0;
  virtual double true_value(const Population& population) const = 0;

 private:
  std::string name_;
};

using TargetPtr = std::shared_ptr<const Target>;

/// One of the parameters.
class ParameterTarget : public Target {
 public:
  using Target::Target;
  Form form() const final { return Form::parameter; }
  virtual ParameterIndex index() const = 0;
};

/// ψ = μ + trend·time() + σ·g(ξ): quantiles, return levels, means.
class LevelTarget : public Target {
 public:
  using Target::Target;
  Form form() const final { return Form::level; }
  double value(const Parameters& parameters) const override;
  Gradient gradient(const Parameters& parameters) const override;

  /// g and its derivatives, accurate through ξ = 0; the value is +∞ for ξ ≥ shape_limit().
  virtual Jet growth(double shape) const = 0;
  virtual double shape_limit() const;
  /// Measured from Frame::time_origin.
  virtual double time() const { return 0; }
};

/// ψ = the probability of exceeding x = level(). It depends on the parameters only through the
/// reduced variate y = log{1 + ξ(x − μ − trend·time())/σ}/ξ, and falls as y rises.
class ProbabilityTarget : public Target {
 public:
  using Target::Target;
  Form form() const final { return Form::probability; }
  double value(const Parameters& parameters) const override;
  Gradient gradient(const Parameters& parameters) const override;

  virtual double level() const = 0;
  /// ψ and its derivatives as a function of y, which may be ±∞.
  virtual Jet probability(double reduced) const = 0;
  /// Measured from Frame::time_origin.
  virtual double time() const { return 0; }
};

}  // namespace tailsim
