#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_likelihood_methods(Registry& /*registry*/) {}

}  // namespace tailsim
