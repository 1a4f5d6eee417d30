#include <tailsim/cli/commands.hpp>

namespace tailsim {

std::unique_ptr<Command> make_run_command();
std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_table_command();
std::unique_ptr<Command> make_report_command();
std::unique_ptr<Command> make_export_command();
std::unique_ptr<Command> make_compare_command();
std::unique_ptr<Command> make_reproduce_command();
std::unique_ptr<Command> make_fit_command();
std::unique_ptr<Command> make_submit_command();
std::unique_ptr<Command> make_status_command();
std::unique_ptr<Command> make_merge_command();
std::unique_ptr<Command> make_replay_command();
std::unique_ptr<Command> make_list_command();
std::unique_ptr<Command> make_schema_command();

std::vector<NamedCommand> make_commands() {
  std::vector<NamedCommand> commands;
  commands.push_back({"run", make_run_command()});
  commands.push_back({"check", make_check_command()});
  commands.push_back({"table", make_table_command()});
  commands.push_back({"report", make_report_command()});
  commands.push_back({"export", make_export_command()});
  commands.push_back({"compare", make_compare_command()});
  commands.push_back({"reproduce", make_reproduce_command()});
  commands.push_back({"fit", make_fit_command()});
  commands.push_back({"submit", make_submit_command()});
  commands.push_back({"status", make_status_command()});
  commands.push_back({"merge", make_merge_command()});
  commands.push_back({"replay", make_replay_command()});
  commands.push_back({"list", make_list_command()});
  commands.push_back({"schema", make_schema_command()});
  return commands;
}

}  // namespace tailsim
