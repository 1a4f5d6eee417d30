#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_moments_methods(Registry& /*registry*/) {}

}  // namespace tailsim
