#include <ostream>

#include <tailsim/analysis/compare/summary.hpp>
#include <tailsim/cli/reading.hpp>
#include <tailsim/cli/running.hpp>

namespace tailsim {
namespace {

class CompareCommand final : public Command {
 public:
  std::string summary() const override {
    return "Give a verdict on each cell of a published table";
  }

  std::vector<std::string> examples() const override {
    return {"tailsim compare out.h5 configs/published/he_2014.csv",
            "tailsim compare out.h5 paper.csv --format csv > verdicts.csv"};
  }

  std::vector<Argument> arguments() override {
    return {result_argument(path_),
            {"PUBLISHED", &published_, "A CSV file with one printed cell in each row", "", true},
            {"--all", &all_, "List every cell, not only the first differences"},
            {"--format", &format_, "text, or csv for every cell's verdict", "FORMAT"}};
  }

  ExitStatus run(const Console& console) override {
    const bool as_csv = choose("format", format_, {"text", "csv"}) == 1;
    const Result result = open_result(path_, console);
    const CellFrame frame(result.cells);
    const Comparison comparison = compare_with_file(frame, published_, console);
    if (as_csv) {
      write_comparison_csv(frame, comparison, console.out);
    } else {
      console.out << comparison_text(frame, comparison, all_);
    }
    return exit_status(comparison);
  }

 private:
  std::string path_;
  std::string published_;
  std::string format_ = "text";
  bool all_ = false;
};

}  // namespace

std::unique_ptr<Command> make_compare_command() {
  return std::make_unique<CompareCommand>();
}

}  // namespace tailsim
