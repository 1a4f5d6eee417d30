#include <tailsim/cli/command_line.hpp>
#include <tailsim/estimators/registry.hpp>

int main(int argc, char** argv) {
  return tailsim::run_command_line(argc, argv, tailsim::builtin_registry());
}
