#pragma once

#include <tailsim/estimators/plain_method.hpp>
#include <tailsim/estimators/registry.hpp>

// Registry entries for methods that are plain functions. Each throws std::invalid_argument for a
// model other than gpd or gev.
namespace tailsim {

MethodEntry plain_entry(const MethodInfo& info, const FitFunction& function);
MethodEntry plain_entry(const MethodInfo& info, const EstimateFunction& function);
MethodEntry plain_entry(const MethodInfo& info, const IntervalFunction& function);

}  // namespace tailsim
