#include <tailsim/scenarios/models/designs.hpp>

namespace tailsim {

void add_model_designs(std::vector<DesignEntry>& catalogue) {
  catalogue.insert(catalogue.end(), {r_largest_design(), poisson_process_design(),
                                     stopping_rule_design(), censored_gpd_design()});
}

}  // namespace tailsim
