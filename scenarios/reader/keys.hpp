#pragma once

#include <string>
#include <vector>

// The keys of a study file, for the reader and the schema.
namespace tailsim {

/// Those that the study gives for all groups, and that a group may override.
const std::vector<std::string>& setting_keys();

/// Those of the top level, the settings included.
std::vector<std::string> study_keys();

}  // namespace tailsim
