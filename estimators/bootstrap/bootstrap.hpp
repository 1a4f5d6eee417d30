#pragma once

#include <tailsim/estimators/registry.hpp>

namespace tailsim {

MethodPtr make_bootstrap_percentile(const MethodContext& context);
MethodPtr make_bootstrap_bca(const MethodContext& context);

}  // namespace tailsim
