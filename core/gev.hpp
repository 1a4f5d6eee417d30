#pragma once

#include <tailsim/core/parameters.hpp>

// The generalized extreme-value distribution (Jenkinson 1955),
// G(x) = exp[−{1 + ξ(x − μ)/σ}^(−1/ξ)], accurate through ξ = 0 and far into the tail.
namespace tailsim {

/// −∞ outside the support.
double gev_log_density(double x, const Parameters& parameters);
double gev_density(double x, const Parameters& parameters);
double gev_cdf(double x, const Parameters& parameters);
double gev_survival(double x, const Parameters& parameters);
double gev_quantile(double probability, const Parameters& parameters);
/// The value exceeded with this probability.
double gev_upper_quantile(double survival, const Parameters& parameters);

// The same with their first two derivatives in ξ, which are 0 outside the support.
Jet gev_log_density_jet(double x, const Parameters& parameters);
Jet gev_density_jet(double x, const Parameters& parameters);
Jet gev_cdf_jet(double x, const Parameters& parameters);
/// Needs 0 < probability < 1.
Jet gev_quantile_jet(double probability, const Parameters& parameters);

}  // namespace tailsim
