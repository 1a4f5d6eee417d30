#pragma once

#include <string>
#include <vector>

#include <tailsim/cli/command.hpp>

namespace tailsim {

/// Runs one command, given without the program's name, and reports any error on the console.
ExitStatus run_command_line(const std::vector<std::string>& arguments, const Console& console);

}  // namespace tailsim
