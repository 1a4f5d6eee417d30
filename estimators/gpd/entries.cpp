#include <tailsim/estimators/builtin.hpp>

namespace tailsim {

void add_gpd_methods(Registry& /*registry*/) {}

}  // namespace tailsim
