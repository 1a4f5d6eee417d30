#pragma once

#include <tailsim/scenarios/study.hpp>

namespace tailsim {

struct Plan;

/// Throws InputError if the scenario has a precision that matches none of its cells.
void check_precision(const Plan& plan);

/// The last step of reading a study. Throws InputError where two cells would share a key, a
/// baseline is not among the methods or a scenario has no cell.
/// Adds a note for each combination of method, target and measure that is not defined.
void check_cells(Study& study);

}  // namespace tailsim
