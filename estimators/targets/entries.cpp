#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_targets(Registry& /*registry*/) {}

}  // namespace tailsim
