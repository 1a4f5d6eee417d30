#include <ostream>

#include <tailsim/cli/command.hpp>
#include <tailsim/scenarios/schema.hpp>

namespace tailsim {
namespace {

class SchemaCommand final : public Command {
 public:
  std::string summary() const override {
    return "Print a JSON Schema of the study file, for editors";
  }
  std::vector<std::string> examples() const override {
    return {"tailsim schema > study.schema.json"};
  }
  std::vector<Argument> arguments() override { return {}; }

  ExitStatus run(const Console& console) override {
    console.out << study_schema(console.registry) << '\n';
    return ExitStatus::done;
  }
};

}  // namespace

std::unique_ptr<Command> make_schema_command() {
  return std::make_unique<SchemaCommand>();
}

}  // namespace tailsim
