// The LME intervals in Tables 6 and 7 of He et al. (2014) follow from the matrix below, which the R
// package POT uses. Its covariance term is positive, although the estimates of σ and ξ are
// negatively correlated, so intervals for quantiles are about twice as wide as those of wald_lme.

#include <tailsim/estimators/scale_shape_covariance.hpp>
#include <tailsim/estimators/wald/wald.hpp>

namespace tailsim {

Covariance lme_covariance_as_published(const Parameters& parameters, double r) {
  const double shape = parameters.shape;
  const double d = 1 - 2 * r;
  return scale_shape_covariance(parameters.scale, 2 + ((r - shape) * (r - shape) + 2 * shape) / d,
                                1 + (r * r + shape * shape + shape) / d,
                                (1 - r) * (1 + (2 * shape * shape - 2 * shape + r) / d));
}

}  // namespace tailsim
