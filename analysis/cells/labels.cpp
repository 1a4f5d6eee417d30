#include <tailsim/analysis/cells/labels.hpp>

#include <fmt/core.h>

#include <tailsim/core/contains.hpp>
#include <tailsim/core/text/strings.hpp>

namespace tailsim {

Labels::Labels(const CellFrame& frame, const Wording& wording) : frame_(frame) {
  for (const auto& [name, heading] : wording.headings) headings_[frame.find(name)] = heading;
  for (const auto& [name, values] : wording.labels) {
    const Column* column = frame.find(name);
    if (column == nullptr) continue;
    for (const auto& [value, label] : values) {
      if (const auto code = column->find(value)) labels_[{column, *code}] = label;
    }
  }
}

const std::string& Labels::heading(const Column& column) const {
  const auto found = headings_.find(&column);
  return found == headings_.end() ? column.name() : found->second;
}

std::string Labels::label(const Column& column, Column::Code code) const {
  if (const auto found = labels_.find({&column, code}); found != labels_.end()) {
    return found->second;
  }
  constexpr std::size_t kLongNumber = 15;  // Such as 2/3 in decimals.
  const std::string& text = column.values()[code];
  const std::optional<double>& number = column.number(code);
  return number && text.size() > kLongNumber ? fmt::format("{:.6g}", *number) : text;
}

std::string Labels::phrase(const Column& column, std::size_t cell) const {
  const std::string text = value(column, cell);
  const bool is_option = contains(frame_.coordinates(), &column) &&
                         column.name() != "distribution" && column.name() != "design" &&
                         !text.empty() && text == column.text(cell);
  const bool bare = heading(column).empty() || !(is_option || parse_number(text) || text == "∞");
  return bare ? text : heading(column) + " = " + text;
}

std::string Labels::describe(const Columns& columns, std::size_t cell) const {
  std::vector<std::string> phrases;
  for (const Column* column : columns) {
    std::string text = phrase(*column, cell);
    if (!text.empty()) phrases.push_back(std::move(text));
  }
  return join(phrases, ", ");
}

std::string Labels::caption(Columns columns, std::size_t cell) const {
  const Column& measure = frame_.at("measure");
  const Column& target = frame_.at("target");
  std::string what = std::erase(columns, &measure) > 0 ? value(measure, cell) : "";
  if (std::erase(columns, &target) > 0) {
    what += (what.empty() ? "target: " : " of ") + value(target, cell);
  }
  const std::string rest = describe(columns, cell);
  return what.empty() || rest.empty() ? what + rest : what + "; " + rest;
}

std::string Labels::list(const Column& column, const std::vector<Column::Code>& codes) const {
  std::vector<std::string> words;
  for (std::size_t first = 0, last = 0; first < codes.size(); first = ++last) {
    const Column::Code family = column.order(codes[first]).family;
    while (last + 1 < codes.size() && column.order(codes[last + 1]).family == family) ++last;
    words.push_back(label(column, codes[first]));
    if (last > first)
      words.back() += (last > first + 1 ? " to " : ", ") + label(column, codes[last]);
  }
  return join(words, ", ");
}

}  // namespace tailsim
