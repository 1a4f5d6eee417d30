#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tailsim {

/// The instruction sets that are compiled in and that this processor has, fastest first.
std::vector<std::string> available_isas();

/// The instruction set that the vector kernels use.
std::string current_isa();

/// Makes the whole process use one instruction set, or the fastest for "auto". Call it while no
/// kernel runs. Throws InputError, listing the choices, for any other name.
void pin_isa(std::string_view name);

}  // namespace tailsim
