#pragma once

#include <tailsim/estimators/registry.hpp>

namespace tailsim {

MethodPtr make_gpd_mom(const MethodContext& context);
MethodPtr make_gpd_pwm(const MethodContext& context);
MethodPtr make_gpd_pwm_plotting(const MethodContext& context);
MethodPtr make_gev_pwm(const MethodContext& context);

}  // namespace tailsim
