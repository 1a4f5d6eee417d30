#include <fmt/core.h>

#include <ostream>

#include <tailsim/analysis/numbers.hpp>
#include <tailsim/cli/running.hpp>
#include <tailsim/runner/cluster/merge.hpp>
#include <tailsim/runner/cluster/shard_folder.hpp>

namespace tailsim {
namespace {

class MergeCommand final : public Command {
 public:
  std::string summary() const override { return "Join the shards of a study into one result"; }

  std::vector<std::string> examples() const override {
    return {"tailsim merge part*.h5 -o study.h5", "tailsim merge study.h5.shards -o study.h5"};
  }

  std::vector<Argument> arguments() override {
    return {
        {"SHARD", &shards_, "Every shard, in any order, or the folder that holds them", "", true},
        {"-o,--output", &output_, "The result", "FILE", true},
        {"--force", &force_, "Replace whatever the output holds"}};
  }

  ExitStatus run(const Console& console) override {
    const std::vector<std::string> files = expand_shard_folders(shards_);
    const MergeSummary merged = merge_shards(files, output_, force_, console.registry);
    print_warnings(merged.warnings, console);
    warn_about(merged.header, output_, console);
    console.err << fmt::format("Wrote {}: {} replicates from {}.\n", output_,
                               format_count(merged.header.replicates_done),
                               counted(files.size(), "shard"));
    return ExitStatus::done;
  }

 private:
  std::vector<std::string> shards_;
  std::string output_;
  bool force_ = false;
};

}  // namespace

std::unique_ptr<Command> make_merge_command() {
  return std::make_unique<MergeCommand>();
}

}  // namespace tailsim
