#pragma once

#include <string>
#include <vector>

#include <tailsim/cli/command.hpp>

namespace tailsim::test {

struct CommandOutput {
  ExitStatus status = ExitStatus::done;
  std::string out;
  std::string err;
};

/// Runs a command line in this process, with the built-in methods or with those given.
CommandOutput run_tailsim(const std::vector<std::string>& arguments);
CommandOutput run_tailsim(const std::vector<std::string>& arguments, const Registry& registry);

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace tailsim::test
