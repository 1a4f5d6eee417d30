#include <tailsim/cli/commands.hpp>

namespace tailsim {

#define TAILSIM_COMMAND(name) std::unique_ptr<Command> make_##name##_command();
#include <tailsim/commands.inc>
#undef TAILSIM_COMMAND

std::vector<NamedCommand> make_commands() {
  std::vector<NamedCommand> commands;
#define TAILSIM_COMMAND(name) commands.push_back({#name, make_##name##_command()});
#include <tailsim/commands.inc>
  return commands;
}

}  // namespace tailsim
