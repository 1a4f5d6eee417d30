#pragma once

#include <memory>
#include <string>
#include <vector>

#include <tailsim/cli/command.hpp>

namespace tailsim {

struct NamedCommand {
  std::string name;
  std::unique_ptr<Command> command;
};

/// Every command, in the order of the help.
std::vector<NamedCommand> make_commands();

}  // namespace tailsim
