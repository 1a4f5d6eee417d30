#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_models(Registry& /*registry*/) {}

}  // namespace tailsim
