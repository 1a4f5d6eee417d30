#pragma once

#include <tailsim/scenarios/study.hpp>

namespace tailsim {

/// The last step of reading a study. Throws InputError where two cells would share a key, a
/// baseline is not among the methods, a precision matches no cell or a scenario has no cell.
/// Adds a note for each combination of method, target and measure that is not defined.
void check_cells(Study& study);

}  // namespace tailsim
