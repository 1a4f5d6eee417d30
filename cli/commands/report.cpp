#include <filesystem>
#include <ostream>

#include <tailsim/cli/reading.hpp>
#include <tailsim/cli/running.hpp>
#include <tailsim/core/error.hpp>

namespace tailsim {
namespace {

class ReportCommand final : public Command {
 public:
  std::string summary() const override {
    return "Write one self-contained page of findings, figures and tables";
  }

  std::vector<std::string> examples() const override {
    return {"tailsim report out.h5 -o report.html", "tailsim report out.h5 --published paper.csv"};
  }

  std::vector<Argument> arguments() override {
    return {
        result_argument(path_),
        {"-o,--output", &output_,
         "The page (default: the result's name with .html); figures go in NAME_figures/", "FILE"},
        {"--published", &published_, "Show a published table beside the result, with verdicts",
         "CSV"}};
  }

  ExitStatus run(const Console& console) override {
    const std::string page =
        output_.value_or(std::filesystem::path(path_).replace_extension(".html"));
    refuse_input_as_output(page);
    const Result result = open_result(path_, console);
    const CellFrame frame(result.cells);
    std::optional<Comparison> comparison;
    if (published_) comparison = compare_with_file(frame, *published_, console);
    report_result({result, frame, comparison ? &*comparison : nullptr}, path_, page, console);
    console.out << "Wrote " << page << '\n';
    return ExitStatus::done;
  }

 private:
  void refuse_input_as_output(const std::string& page) const {
    std::error_code absent;
    const bool is_input = std::filesystem::equivalent(page, path_, absent) ||
                          std::filesystem::equivalent(page, published_.value_or(""), absent);
    if (is_input || page.ends_with(".h5") || page.ends_with(".yaml")) {
      throw InputError("the report is a web page, and must not take the place of " + page +
                       "; try -o report.html");
    }
  }

  std::string path_;
  std::optional<std::string> output_;
  std::optional<std::string> published_;
};

}  // namespace

std::unique_ptr<Command> make_report_command() {
  return std::make_unique<ReportCommand>();
}

}  // namespace tailsim
