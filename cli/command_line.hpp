#pragma once

#include <string>
#include <vector>

#include <tailsim/cli/command.hpp>

namespace tailsim {

/// Runs one command, given without the program's name, and reports any error on the console.
ExitStatus run_command_line(const std::vector<std::string>& arguments, const Console& console);

/// The same on the process's own streams; returns the exit status.
int run_command_line(int argc, const char* const* argv, const Registry& registry);

}  // namespace tailsim
