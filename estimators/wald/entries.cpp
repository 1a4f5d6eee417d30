#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_wald_methods(Registry& /*registry*/) {}

}  // namespace tailsim
