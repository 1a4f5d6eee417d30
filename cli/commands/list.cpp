#include <algorithm>
#include <ostream>

#include <tailsim/cli/command.hpp>
#include <tailsim/core/distributions/catalogue.hpp>
#include <tailsim/core/error.hpp>
#include <tailsim/core/text/strings.hpp>
#include <tailsim/estimators/registry.hpp>
#include <tailsim/scenarios/designs/catalogue.hpp>
#include <tailsim/scenarios/measures/catalogue.hpp>

namespace tailsim {
namespace {

struct ListItem {
  std::string name;
  std::string remark;  ///< Follows the name.
  std::string summary;
  std::string reference;
  std::vector<OptionSpec> options;
};

struct ListSection {
  std::string name;
  std::vector<ListItem> items;
};

template <class Entry>
ListItem item_of(const Entry& entry, const std::string& remark = "") {
  return {entry.name, remark, entry.summary, entry.reference, entry.options};
}

std::string measure_remark(const MeasureEntry& measure) {
  std::vector<std::string> tags;
  if (measure.subject == Subject::estimates) tags.emplace_back("estimators");
  if (measure.subject == Subject::intervals) tags.emplace_back("intervals");
  if (measure.by_default) tags.emplace_back("default");
  if (measure.needs_baseline) tags.emplace_back("needs a baseline");
  if (measure.is_exact) tags.emplace_back("exact");
  return " [" + join(tags, ", ") + "]";
}

std::vector<ListSection> list_sections(const Registry& registry) {
  ListSection distributions{"distributions"};
  for (const auto& entry : distribution_catalogue()) distributions.items.push_back(item_of(entry));
  ListSection designs{"designs"};
  for (const auto& entry : design_catalogue()) designs.items.push_back(item_of(entry));
  ListSection estimators{"estimators"};
  ListSection intervals{"intervals"};
  for (const MethodEntry& entry : registry.methods()) {
    ListSection& section = entry.kind == MethodKind::estimator ? estimators : intervals;
    section.items.push_back(item_of(entry, " [" + join(entry.models, ", ") + "]"));
  }
  ListSection targets{"targets"};
  for (const TargetEntry& entry : registry.targets()) {
    const std::string arguments = entry.arguments.empty() ? "" : "(" + entry.arguments + ")";
    targets.items.push_back({entry.name, arguments, entry.summary});
  }
  ListSection measures{"measures"};
  for (const MeasureEntry& entry : measure_catalogue()) {
    measures.items.push_back(item_of(entry, measure_remark(entry)));
  }
  return {distributions, designs, estimators, intervals, targets, measures};
}

void print_item(const ListItem& item, std::ostream& out) {
  out << "  " << item.name << item.remark << '\n';
  if (!item.summary.empty()) out << "      " << item.summary << '\n';
  if (!item.reference.empty()) out << "      Reference: " << item.reference << '\n';
  for (const OptionSpec& option : item.options) {
    out << "      - " << option.name << ": " << option.summary << " (" << option.allowed() << "; "
        << (option.fallback ? "default " + *option.fallback : "required") << ")\n";
  }
}

class ListCommand final : public Command {
 public:
  std::string summary() const override {
    return "List distributions, designs, methods, targets and measures";
  }

  std::vector<std::string> examples() const override {
    return {"tailsim list", "tailsim list intervals", "tailsim list lme"};
  }

  std::vector<Argument> arguments() override {
    return {
        {"WHAT", &what_,
         "Only distributions, designs, estimators, intervals, targets or measures, or one name"}};
  }

  ExitStatus run(const Console& console) override {
    std::vector<std::string> known;
    bool found = false;
    for (ListSection& section : list_sections(console.registry)) {
      known.push_back(section.name);
      if (what_ && *what_ != section.name) {
        std::erase_if(section.items, [&](const ListItem& item) { return item.name != *what_; });
      }
      if (section.items.empty()) continue;
      console.out << (found ? "\n" : "") << section.name << ":\n";
      for (const ListItem& item : section.items) print_item(item, console.out);
      found = true;
    }
    if (!found) throw InputError(unknown_name("kind or name", *what_, known));
    return ExitStatus::done;
  }

 private:
  std::optional<std::string> what_;
};

}  // namespace

std::unique_ptr<Command> make_list_command() {
  return std::make_unique<ListCommand>();
}

}  // namespace tailsim
