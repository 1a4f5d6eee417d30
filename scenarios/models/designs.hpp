#pragma once

#include <tailsim/scenarios/designs/catalogue.hpp>

namespace tailsim {

DesignEntry r_largest_design();
DesignEntry poisson_process_design();
DesignEntry stopping_rule_design();
DesignEntry censored_gpd_design();

}  // namespace tailsim
