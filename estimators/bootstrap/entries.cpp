#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_bootstrap_methods(Registry& /*registry*/) {}

}  // namespace tailsim
