#include <tests/support/command.hpp>

#include <sstream>

#include <tailsim/cli/command_line.hpp>
#include <tailsim/estimators/registry.hpp>

namespace tailsim::test {

CommandOutput run_tailsim(const std::vector<std::string>& arguments) {
  return run_tailsim(arguments, builtin_registry());
}

CommandOutput run_tailsim(const std::vector<std::string>& arguments, const Registry& registry) {
  std::ostringstream out;
  std::ostringstream err;
  const ExitStatus status = run_command_line(arguments, {registry, out, err});
  return {status, out.str(), err.str()};
}

}  // namespace tailsim::test
