#pragma once

#include <cstddef>

// The Bates distribution: that of the mean of n ≥ 1 independent standard uniforms.
namespace tailsim {

double bates_cdf(std::size_t n, double x);
/// Needs 0 < probability < 1.
double bates_quantile(std::size_t n, double probability);

}  // namespace tailsim
