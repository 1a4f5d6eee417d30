#include <tailsim/core/gev.hpp>

#include <cmath>

#include <tailsim/core/shape_transform.hpp>

namespace tailsim {
namespace {

/// −log(−log G(x))
double gumbel_variate(double x, const Parameters& parameters) {
  return to_reduced(parameters.shape, standardise(x, parameters));
}

}  // namespace

double gev_log_density(double x, const Parameters& parameters) {
  // At ξ = −1 the end point is kept, as a likelihood can have its supremum there.
  if (parameters.shape == -1 && standardise(x, parameters) == 1) return -std::log(parameters.scale);
  const double y = gumbel_variate(x, parameters);
  if (std::isinf(y)) return -kInfinity;
  return -std::log(parameters.scale) - (1 + parameters.shape) * y - std::exp(-y);
}

double gev_density(double x, const Parameters& parameters) {
  return std::exp(gev_log_density(x, parameters));
}

double gev_cdf(double x, const Parameters& parameters) {
  return std::exp(-std::exp(-gumbel_variate(x, parameters)));
}

double gev_survival(double x, const Parameters& parameters) {
  return -std::expm1(-std::exp(-gumbel_variate(x, parameters)));
}

double gev_quantile(double probability, const Parameters& parameters) {
  return level_at(-std::log(-std::log(probability)), parameters);
}

double gev_upper_quantile(double survival, const Parameters& parameters) {
  return level_at(-std::log(-std::log1p(-survival)), parameters);
}

Jet gev_log_density_jet(double x, const Parameters& parameters) {
  const double value = gev_log_density(x, parameters);
  if (std::isinf(value)) return {value, 0, 0};
  const Jet y = to_reduced_jet(parameters.shape, standardise(x, parameters));
  const double intensity = std::exp(-y.value);
  const double weight = 1 + parameters.shape - intensity;
  return {value, -y.value - weight * y.first,
          -2 * y.first - weight * y.second - intensity * y.first * y.first};
}

Jet gev_density_jet(double x, const Parameters& parameters) {
  const Jet log_density = gev_log_density_jet(x, parameters);
  const double density = std::exp(log_density.value);
  if (density == 0) return {};
  return compose({density, density, density}, log_density);
}

Jet gev_cdf_jet(double x, const Parameters& parameters) {
  const Jet y = to_reduced_jet(parameters.shape, standardise(x, parameters));
  const double intensity = std::exp(-y.value);
  const double cdf = std::exp(-intensity);
  if (cdf == 0) return {};
  return compose({cdf, cdf * intensity, cdf * intensity * (intensity - 1)}, y);
}

Jet gev_quantile_jet(double probability, const Parameters& parameters) {
  return level_jet_at(-std::log(-std::log(probability)), parameters);
}

}  // namespace tailsim
