#include <tailsim/scenarios/designs/catalogue.hpp>

namespace tailsim {

void add_model_designs(std::vector<DesignEntry>& /*catalogue*/) {}

}  // namespace tailsim
