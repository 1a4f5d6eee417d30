#include <tailsim/scenarios/variant.hpp>

#include <cmath>

#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/measures/catalogue.hpp>

namespace tailsim {

std::string condition_text(const Condition& condition) {
  std::string estimate = condition.estimator.key + ":" + condition.target->name();
  const bool has_above = std::isfinite(condition.above);
  if (!std::isfinite(condition.below)) {
    return has_above ? estimate + ">" + format_number(condition.above) : estimate;
  }
  return (has_above ? format_number(condition.above) + "<" : "") + estimate + "<" +
         format_number(condition.below);
}

std::string variant_text(const MeasureRequest& request) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : request.options.changed()) {
    parts.push_back(join({name, value}, "="));
  }
  if (!request.entry->is_exact) {
    if (request.baseline) parts.push_back("baseline=" + *request.baseline);
    if (request.only_if) parts.push_back("only_if=" + condition_text(*request.only_if));
    if (request.truth == Truth::penultimate) parts.emplace_back("truth=penultimate");
  }
  return join(parts, "; ");
}

}  // namespace tailsim
