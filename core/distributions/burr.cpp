#include <algorithm>
#include <cmath>

#include <tailsim/core/distributions/parents.hpp>

namespace tailsim {
namespace {

/// Burr's (1942) type XII: 1 − F(z) = (1 + z^c)^(−k) for z ≥ 0.
class Burr final : public StandardForm {
 public:
  Burr(double c, double k) : c_(c), k_(k) {}

  double survival(double z) const override {
    if (z <= 0) return 1;
    const double log_power = c_ * std::log(z);
    return std::exp(-k_ * (std::max(log_power, 0.0) + std::log1p(std::exp(-std::abs(log_power)))));
  }
  double quantile(Probability p) const override {
    return std::exp(p.hazard() / (c_ * k_)) * std::pow(share(p), 1 / c_);
  }
  Parameters tail(Probability p) const override {
    const double z = quantile(p);
    const double w = share(p);
    return {.location = z, .scale = z / (c_ * k_ * w), .shape = (1 / c_ - 1 + w) / (k_ * w)};
  }
  double limiting_shape() const override { return 1 / (c_ * k_); }
  std::optional<Parameters> as_gpd() const override {
    if (c_ != 1) return std::nullopt;
    return Parameters{.scale = 1 / k_, .shape = 1 / k_};
  }

 private:
  /// z^c/(1 + z^c), which stays finite where z^c overflows.
  double share(Probability p) const { return -std::expm1(-p.hazard() / k_); }

  double c_;
  double k_;
};

}  // namespace

DistributionPtr make_burr_parent(const Options& options) {
  return locate(std::make_unique<Burr>(options.number("c"), options.number("k")), options);
}

}  // namespace tailsim
