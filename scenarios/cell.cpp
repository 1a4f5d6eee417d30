#include <tailsim/scenarios/cell.hpp>

#include <tailsim/core/text/strings.hpp>

namespace tailsim {

std::string cell_key(const Cell& cell) {
  std::string key;
  const auto add = [&](std::string_view name, std::string_view value) {
    if (value.empty()) return;
    if (!key.empty()) key += ", ";
    key.append(name).append("=").append(value);
  };
  for (const auto& [name, value] : cell.coordinates) add(name, value);
  if (!cell.method.empty()) add("method", '"' + cell.method + '"');
  add("target", cell.target);
  if (cell.level) add("level", format_number(*cell.level));
  add("measure", cell.measure);
  add("variant", cell.variant);
  return key;
}

}  // namespace tailsim
