#include <cmath>

#include <tailsim/core/distributions/parents.hpp>
#include <tailsim/core/special.hpp>

namespace tailsim {
namespace {

class Normal final : public StandardForm {
 public:
  double survival(double z) const override { return normal_cdf(-z); }
  double quantile(Probability p) const override {
    return p.in_upper_half() ? -normal_quantile(p.above) : normal_quantile(p.below);
  }
  Parameters tail(Probability p) const override {
    const double z = quantile(p);
    return tail_from_density(p, z, std::log(normal_density(z)), -z);
  }
  double limiting_shape() const override { return 0; }
};

/// exp(σN) for a standard normal N.
class Lognormal final : public StandardForm {
 public:
  explicit Lognormal(double sigma) : sigma_(sigma) {}

  double survival(double z) const override {
    return z <= 0 ? 1 : normal_.survival(std::log(z) / sigma_);
  }
  double quantile(Probability p) const override { return std::exp(sigma_ * normal_.quantile(p)); }
  Parameters tail(Probability p) const override {
    const Parameters of_log = normal_.tail(p);
    const double z = std::exp(sigma_ * of_log.location);
    return {.location = z,
            .scale = z * sigma_ * of_log.scale,
            .shape = of_log.shape + sigma_ * of_log.scale};
  }
  double limiting_shape() const override { return 0; }

 private:
  Normal normal_;
  double sigma_;
};

}  // namespace

DistributionPtr make_normal_parent(const Options& options) {
  return locate(std::make_unique<Normal>(), options);
}

DistributionPtr make_lognormal_parent(const Options& options) {
  return std::make_shared<Distribution>(std::make_unique<Lognormal>(options.number("scale")), 0,
                                        std::exp(options.number("location")));
}

}  // namespace tailsim
