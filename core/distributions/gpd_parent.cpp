#include <tailsim/core/distributions/parents.hpp>
#include <tailsim/core/gpd.hpp>

namespace tailsim {
namespace {

class Gpd final : public StandardForm {
 public:
  explicit Gpd(double shape) : parameters_{.scale = 1, .shape = shape} {}

  double survival(double z) const override { return gpd_survival(z, parameters_); }
  double quantile(Probability p) const override { return level_at(p.hazard(), parameters_); }
  Parameters tail(Probability p) const override { return recentre(parameters_, p.hazard()); }
  double limiting_shape() const override { return parameters_.shape; }
  std::optional<Parameters> as_gpd() const override { return parameters_; }

 private:
  Parameters parameters_;
};

}  // namespace

DistributionPtr make_gpd_parent(const Options& options) {
  return locate(std::make_unique<Gpd>(options.number("shape")), options);
}

DistributionPtr make_exponential_parent(const Options& options) {
  return locate(std::make_unique<Gpd>(0), options);
}

}  // namespace tailsim
