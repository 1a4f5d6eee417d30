#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_pivotal_methods(Registry& /*registry*/) {}

}  // namespace tailsim
