#pragma once

#include <string>

#include <tailsim/estimators/registry.hpp>

namespace tailsim {

/// A JSON Schema (draft 7) of the study file, for editors. It knows names, types and ranges, but
/// not which of them go together.
std::string study_schema(const Registry& registry);

}  // namespace tailsim
