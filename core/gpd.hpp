#pragma once

#include <tailsim/core/parameters.hpp>

// The generalized Pareto distribution (Pickands 1975), F(x) = 1 − {1 + ξ(x − μ)/σ}^(−1/ξ) for
// x ≥ μ, accurate through ξ = 0 and far into the tail.
namespace tailsim {

/// −∞ outside the support.
double gpd_log_density(double x, const Parameters& parameters);
double gpd_density(double x, const Parameters& parameters);
double gpd_cdf(double x, const Parameters& parameters);
double gpd_survival(double x, const Parameters& parameters);
double gpd_quantile(double probability, const Parameters& parameters);
/// The value exceeded with this probability.
double gpd_upper_quantile(double survival, const Parameters& parameters);

// The same with their first two derivatives in ξ, which are 0 outside the support.
Jet gpd_log_density_jet(double x, const Parameters& parameters);
Jet gpd_density_jet(double x, const Parameters& parameters);
Jet gpd_cdf_jet(double x, const Parameters& parameters);
/// Needs 0 < probability < 1.
Jet gpd_quantile_jet(double probability, const Parameters& parameters);

}  // namespace tailsim
