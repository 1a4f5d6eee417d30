#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

Registry builtin_registry() {
  Registry registry;
  add_targets(registry);
  add_gpd_methods(registry);
  add_moments_methods(registry);
  add_pivotal_methods(registry);
  add_likelihood_methods(registry);
  add_models(registry);
  // These build on the estimators above.
  add_wald_methods(registry);
  add_bootstrap_methods(registry);
  return registry;
}

}  // namespace tailsim
