#include <tailsim/scenarios/reader/axis.hpp>

#include <cmath>
#include <optional>
#include <string_view>
#include <unordered_set>

#include <fmt/core.h>

#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/limits.hpp>

namespace tailsim {
namespace {

/// The points (first + i·step)/denominator. With whole `first` and `step`, each is rounded once,
/// and so is the number that typing it would give.
struct Progression {
  double first = 0;
  double step = 0;
  double denominator = 1;

  double at(double index) const { return (first + index * step) / denominator; }
};

std::optional<Progression> over_denominator(double from, double step, double denominator) {
  const Progression whole{std::round(from * denominator), std::round(step * denominator),
                          denominator};
  const bool is_exact = whole.first / denominator == from && whole.step / denominator == step;
  return is_exact ? std::optional(whole) : std::nullopt;
}

/// Tries decimals, then fractions such as 1/3.
Progression make_progression(double from, double step) {
  double power_of_ten = 1;
  for (int decimals = 0; decimals <= 15; ++decimals, power_of_ten *= 10) {
    if (const auto found = over_denominator(from, step, power_of_ten)) return *found;
  }
  for (int denominator = 3; denominator <= 1000; ++denominator) {
    if (const auto found = over_denominator(from, step, denominator)) return *found;
  }
  return {from, step};
}

double finite_number(const YamlNode& node) {
  const double value = node.number();
  if (!std::isfinite(value)) node.fail("a range needs finite numbers");
  return value;
}

double range_length(const YamlNode& range) {
  range.allow_keys({"from", "to", "step"});
  const double from = finite_number(range.at("from"));
  const double to = finite_number(range.at("to"));
  const double step = finite_number(range.at("step"));
  if (step == 0) range.at("step").fail("a step of 0 never reaches the end; give a non-zero step");

  constexpr double kRounding = 1e-9;  // In steps: keeps `to` although the quotient is inexact.
  const double count = std::floor((to - from) / step + kRounding) + 1;
  if (count < 1) {
    range.fail(fmt::format("the range from {} to {} is empty; swap its ends or the step's sign",
                           format_number(from), format_number(to)));
  }
  return count;
}

void append_range(const YamlNode& range, std::vector<AxisValue>& values) {
  const auto count = static_cast<std::size_t>(range_length(range));
  const Progression progression =
      make_progression(range.at("from").number(), range.at("step").number());
  for (std::size_t i = 0; i < count; ++i) {
    values.push_back({format_number(progression.at(i)), &range});
  }
}

void check_distinct(const std::vector<AxisValue>& values) {
  std::unordered_set<std::string_view> seen;
  for (const AxisValue& value : values) {
    if (!seen.insert(value.text).second) {
      value.node->fail(fmt::format("{} appears twice; keep one", quote(value.text)));
    }
  }
}

}  // namespace

double count_values(const YamlNode& node) {
  double count = 0;
  for (const YamlNode* item : node.items()) count += item->is_mapping() ? range_length(*item) : 1;
  if (count == 0) node.fail("the list is empty; give at least one value");
  return count;
}

std::vector<AxisValue> read_numbers(const YamlNode& node) {
  check_grid_size(count_values(node), node);
  std::vector<AxisValue> values;
  for (const YamlNode* item : node.items()) {
    if (item->is_mapping()) {
      append_range(*item, values);
    } else {
      values.push_back({format_number(item->number()), item});
    }
  }
  check_distinct(values);
  return values;
}

std::vector<AxisValue> read_words(const YamlNode& node) {
  std::vector<AxisValue> values;
  for (const YamlNode* item : node.items()) values.push_back({item->text(), item});
  check_distinct(values);
  return values;
}

void check_grid_size(double size, const YamlNode& place) {
  if (size <= kMaxScenarios) return;
  place.fail(
      fmt::format("the grid has at least {} scenarios, and the limit is {}; use a coarser "
                  "grid, or split the study",
                  format_number(size), kMaxScenarios));
}

}  // namespace tailsim
