#include <cmath>

#include <tailsim/core/distributions/parents.hpp>

namespace tailsim {
namespace {

/// Weibull (1951): 1 − F(z) = exp(−z^k) for z ≥ 0.
class Weibull final : public StandardForm {
 public:
  explicit Weibull(double k) : k_(k) {}

  double survival(double z) const override { return z <= 0 ? 1 : std::exp(-std::pow(z, k_)); }
  double quantile(Probability p) const override { return std::pow(p.hazard(), 1 / k_); }
  Parameters tail(Probability p) const override {
    const double z = quantile(p);
    return {.location = z, .scale = z / (k_ * p.hazard()), .shape = (1 / k_ - 1) / p.hazard()};
  }
  double limiting_shape() const override { return 0; }
  std::optional<Parameters> as_gpd() const override {
    if (k_ != 1) return std::nullopt;
    return Parameters{.scale = 1};
  }

 private:
  double k_;
};

}  // namespace

DistributionPtr make_weibull_parent(const Options& options) {
  return locate(std::make_unique<Weibull>(options.number("k")), options);
}

}  // namespace tailsim
