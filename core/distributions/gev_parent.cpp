#include <cmath>

#include <tailsim/core/distributions/parents.hpp>
#include <tailsim/core/gev.hpp>

namespace tailsim {
namespace {

class Gev final : public StandardForm {
 public:
  explicit Gev(double shape) : parameters_{.scale = 1, .shape = shape} {}

  double survival(double z) const override { return gev_survival(z, parameters_); }
  double quantile(Probability p) const override {
    return level_at(-std::log(-p.log_below()), parameters_);
  }
  Parameters tail(Probability p) const override {
    const double t = -p.log_below();
    const Parameters local = recentre(parameters_, -std::log(t));
    const double slope = t * p.below / p.above;  // Of the hazard, in the reduced variate.
    return {.location = local.location,
            .scale = local.scale / slope,
            .shape = (local.shape - (slope - 1 + t)) / slope};
  }
  double limiting_shape() const override { return parameters_.shape; }
  std::optional<Parameters> as_gev() const override { return parameters_; }

 private:
  Parameters parameters_;
};

}  // namespace

DistributionPtr make_gev_parent(const Options& options) {
  return locate(std::make_unique<Gev>(options.number("shape")), options);
}

DistributionPtr make_gumbel_parent(const Options& options) {
  return locate(std::make_unique<Gev>(0), options);
}

}  // namespace tailsim
