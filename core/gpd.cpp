#include <tailsim/core/gpd.hpp>

#include <algorithm>
#include <cmath>

#include <tailsim/core/shape_transform.hpp>

namespace tailsim {
namespace {

/// −log(1 − F(x))
double exponential_variate(double x, const Parameters& parameters) {
  return to_reduced(parameters.shape, std::max(standardise(x, parameters), 0.0));
}

}  // namespace

double gpd_log_density(double x, const Parameters& parameters) {
  const double z = standardise(x, parameters);
  // The uniform case keeps its end point, where a likelihood can have its supremum.
  if (parameters.shape == -1 && z == 1) return -std::log(parameters.scale);
  const double y = to_reduced(parameters.shape, z);
  if (z < 0 || std::isinf(y)) return -kInfinity;
  return -std::log(parameters.scale) - (1 + parameters.shape) * y;
}

double gpd_density(double x, const Parameters& parameters) {
  return std::exp(gpd_log_density(x, parameters));
}

double gpd_cdf(double x, const Parameters& parameters) {
  return -std::expm1(-exponential_variate(x, parameters));
}

double gpd_survival(double x, const Parameters& parameters) {
  return std::exp(-exponential_variate(x, parameters));
}

double gpd_quantile(double probability, const Parameters& parameters) {
  return level_at(-std::log1p(-probability), parameters);
}

double gpd_upper_quantile(double survival, const Parameters& parameters) {
  return level_at(-std::log(survival), parameters);
}

Jet gpd_log_density_jet(double x, const Parameters& parameters) {
  const double value = gpd_log_density(x, parameters);
  if (std::isinf(value)) return {value, 0, 0};
  const Jet y = to_reduced_jet(parameters.shape, standardise(x, parameters));
  const double weight = 1 + parameters.shape;
  return {value, -y.value - weight * y.first, -2 * y.first - weight * y.second};
}

Jet gpd_density_jet(double x, const Parameters& parameters) {
  const Jet log_density = gpd_log_density_jet(x, parameters);
  const double density = std::exp(log_density.value);
  return compose({density, density, density}, log_density);
}

Jet gpd_cdf_jet(double x, const Parameters& parameters) {
  const Jet y = to_reduced_jet(parameters.shape, std::max(standardise(x, parameters), 0.0));
  const double survival = std::exp(-y.value);
  return compose({-std::expm1(-y.value), survival, -survival}, y);
}

Jet gpd_quantile_jet(double probability, const Parameters& parameters) {
  return level_jet_at(-std::log1p(-probability), parameters);
}

}  // namespace tailsim
