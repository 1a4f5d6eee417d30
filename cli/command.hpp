#pragma once

#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tailsim {

class Registry;

enum class ExitStatus { done = 0, failed = 1, bad_input = 2, unexplained = 3, stopped = 4 };

/// What a command works with.
struct Console {
  const Registry& registry;
  std::ostream& out;  ///< Results.
  std::ostream& err;  ///< Progress and warnings.
  bool err_is_terminal = false;
};

/// One argument of a command. Only command_line.cpp includes the parser, which is slow to compile.
struct Argument {
  /// "-o,--output" for an option; a name in capitals, such as "STUDY", for a positional argument.
  std::string names;
  /// A bool is a flag. A vector takes one value each time its option is given, or all remaining
  /// positional arguments (those after `--` too). A string's starting value is its default.
  std::variant<bool*, std::string*, std::optional<std::string>*, std::optional<std::uint64_t>*,
               std::optional<double>*, std::vector<std::string>*>
      destination;
  std::string help;
  std::string value_name;  ///< Shown in the help: "N", "FILE".
  bool required = false;
};

/// The file cli/commands/NAME.cpp defines `std::unique_ptr<Command> make_NAME_command()`.
class Command {
 public:
  virtual ~Command() = default;

  virtual std::string summary() const = 0;
  /// Command lines for the help.
  virtual std::vector<std::string> examples() const = 0;
  /// Points into this object.
  virtual std::vector<Argument> arguments() = 0;
  /// Throws InputError for bad input.
  virtual ExitStatus run(const Console& console) = 0;
};

}  // namespace tailsim
