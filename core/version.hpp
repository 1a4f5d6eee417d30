#pragma once

#include <string_view>

namespace tailsim {

/// The program's version, as major.minor.patch.
std::string_view version();

}  // namespace tailsim
