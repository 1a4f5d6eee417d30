#include <tailsim/scenarios/reader/grid.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include <tailsim/core/contains.hpp>
#include <tailsim/core/named.hpp>
#include <tailsim/core/text/aliases.hpp>
#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/limits.hpp>
#include <tailsim/scenarios/reader/entries.hpp>
#include <tailsim/scenarios/reader/keys.hpp>

namespace tailsim {
namespace {

void add_names(const std::vector<OptionSpec>& specs, std::vector<std::string>& names) {
  for (const OptionSpec& spec : specs) add_once(names, spec.name);
}

/// A mapping's entries by the name of their parameter: `xi` and `shape` are one key.
std::vector<const YamlNode*> distinct_entries(const YamlNode& mapping) {
  std::vector<const YamlNode*> kept;
  for (const YamlNode& entry : mapping.entries()) {
    const auto twin = std::find_if(kept.begin(), kept.end(), [&](const YamlNode* other) {
      return parameter_name(other->key) == parameter_name(entry.key);
    });
    if (twin == kept.end()) {
      kept.push_back(&entry);
    } else if ((*twin)->merged == entry.merged) {
      entry.fail(fmt::format("duplicate key: it means the same as {} on line {}; keep one of them",
                             quote((*twin)->key), (*twin)->line));
    } else if (!entry.merged) {
      *twin = &entry;
    }
  }
  return kept;
}

/// As YamlNode::allow_keys, but for the other spellings of parameters too.
void allow_parameters(const YamlNode& mapping, std::vector<std::string> known) {
  for (const YamlNode& entry : mapping.entries()) {
    const std::string name(parameter_name(entry.key));
    if (name != entry.key && contains(known, name)) known.push_back(entry.key);
  }
  mapping.allow_keys(known);
}

const DesignEntry& choose_design(const YamlNode& group) {
  if (const YamlNode* name = group.find("design")) {
    return entry_at(*name, design_catalogue(), "design", name->text());
  }
  const DesignEntry* chosen = &design_catalogue().front();
  for (const DesignEntry& entry : design_catalogue()) {
    if (!entry.implied || entry.options.empty()) continue;
    const YamlNode* key = group.find(entry.options.front().name);
    if (key == nullptr) continue;
    if (!chosen->options.empty()) {
      key->fail(fmt::format("a group has one design, and this one has {} too; write two groups",
                            chosen->options.front().name));
    }
    chosen = &entry;
  }
  return *chosen;
}

std::vector<AxisValue> read_option(const YamlNode& node, const std::string& owner,
                                   const OptionSpec& spec) {
  const bool is_numeric = spec.type == OptionType::number || spec.type == OptionType::integer;
  std::vector<AxisValue> values = is_numeric ? read_numbers(node) : read_words(node);
  const std::vector<OptionSpec> specs = {spec};
  for (const AxisValue& value : values) {
    value.node->blame([&] { return Options(owner, specs, {{spec.name, value.text}}); });
  }
  return values;
}

std::vector<AxisValue> read_n(const YamlNode& node) {
  std::vector<AxisValue> values = read_numbers(node);
  for (const AxisValue& value : values) {
    const double n = parse_number(value.text).value_or(0);
    if (n == kInfinity || (n >= 1 && n <= kMaxObservations && n == std::floor(n))) continue;
    value.node->fail(fmt::format("expected a whole number from 1 to {}, or inf, but found {}",
                                 kMaxObservations, value.text));
  }
  return values;
}

/// Methods rely on finite values. A uniform draw is never within 1e-17 of 0 or 1.
void check_representable(const Distribution& parent, double n) {
  constexpr double kRarest = 1e-17;
  const double lowest = parent.quantile({kRarest / n, 1});
  const double highest = parent.quantile({1, kRarest / n});
  if (std::isfinite(highest - lowest) && lowest < highest) return;
  throw InputError("the draws would overflow or all be equal; use less extreme parameters");
}

void append(NamedValues& values, const NamedValues& more) {
  values.insert(values.end(), more.begin(), more.end());
}

}  // namespace

Grid::Grid(const YamlNode& group) : group_(&group), design_(&choose_design(group)) {
  if (const YamlNode* parents = group.find("distribution")) {
    for (const YamlNode* item : parents->items()) {
      const YamlNode& name = item->is_mapping() ? item->at("name") : *item;
      blocks_.push_back({item, name.blame([&] { return &find_distribution(name.text()); })});
    }
    if (blocks_.empty()) parents->fail("the list is empty; name a distribution, such as gpd");
  }
  check_keys();
  if (blocks_.empty()) group.fail("a group needs a distribution, as in 'distribution: gpd'");
  for (Block& block : blocks_) {
    find_axes(block);
    size_ += block.size;
  }
}

void Grid::check_keys() const {
  std::vector<std::string> known = {"distribution"};
  for (const Block& block : blocks_) add_names(block.parent->options, known);
  for (const DistributionEntry& entry : distribution_catalogue()) {
    if (blocks_.empty()) add_names(entry.options, known);
  }
  if (design_->has_n) known.emplace_back("n");
  add_names(design_->options, known);
  for (const DesignEntry& entry : design_catalogue()) {
    if (entry.implied && group_->find("design") == nullptr) add_names(entry.options, known);
  }
  known.emplace_back("design");
  known.insert(known.end(), setting_keys().begin(), setting_keys().end());
  allow_parameters(*group_, known);
}

void Grid::find_axes(Block& block) const {
  const DistributionEntry& parent = *block.parent;
  // A parameter given with the parent's name comes first, and hides the group's.
  std::vector<const YamlNode*> entries;
  if (block.node->is_mapping()) {
    std::vector<std::string> known = {"name"};
    add_names(parent.options, known);
    allow_parameters(*block.node, known);
    entries = distinct_entries(*block.node);
  }
  for (const YamlNode* entry : distinct_entries(*group_)) entries.push_back(entry);

  for (const YamlNode* entry : entries) {
    const std::string name(parameter_name(entry->key));
    const auto has_name = [&](const Axis& axis) { return axis.name == name; };
    if (std::any_of(block.axes.begin(), block.axes.end(), has_name)) continue;
    if (name == "n") {
      add_axis(block, {name, Role::n, entry});
    } else if (const OptionSpec* parameter = find_named(parent.options, name)) {
      add_axis(block, {name, Role::parameter, entry, parameter});
    } else if (const OptionSpec* option = find_named(design_->options, name)) {
      add_axis(block, {name, Role::design_option, entry, option});
    }
  }
}

void Grid::add_axis(Block& block, Axis axis) const {
  const double size = block.size * count_values(*axis.node);
  check_grid_size(size_ + size, *axis.node);
  block.size = static_cast<std::size_t>(size);
  block.axes.push_back(std::move(axis));
}

void Grid::read_values(Block& block) const {
  for (Axis& axis : block.axes) {
    const std::string& owner = axis.role == Role::parameter ? block.parent->name : design_->name;
    axis.values =
        axis.spec != nullptr ? read_option(*axis.node, owner, *axis.spec) : read_n(*axis.node);
  }
}

GridPoint Grid::make_point(const Block& block, std::size_t index, ParentCache& parents) const {
  std::map<Role, NamedValues> given;
  std::map<Role, const YamlNode*> places;
  for (auto axis = block.axes.rbegin(); axis != block.axes.rend(); ++axis) {
    const AxisValue& value = axis->values[index % axis->values.size()];
    index /= axis->values.size();
    given[axis->role].emplace_back(axis->name, value.text);
    places[axis->role] = value.node;
  }
  const DistributionEntry& family = *block.parent;
  const Options parameters = block.node->blame(
      [&] { return Options(family.name, family.options, given[Role::parameter]); });
  const Options options = group_->blame(
      [&] { return Options(design_->name, design_->options, given[Role::design_option]); });

  NamedValues sampling = given[Role::n];
  const double n = sampling.empty() ? kInfinity : parse_number(sampling[0].second).value_or(0);
  if (!design_->implied) sampling.emplace_back("design", design_->name);

  // Defaults stay out of the key, so that a new option with a default changes no stream.
  Call key{.name = family.name, .named = parameters.changed()};
  DistributionPtr& parent = parents[key.text()];
  if (!parent) parent = family.make(parameters);
  append(key.named, sampling);
  append(key.named, options.changed());

  GridPoint point{.coordinates = {{"distribution", family.name}},
                  .key = key.text(),
                  .can_be_drawn = std::isfinite(n) || !design_->has_n};
  append(point.coordinates, parameters.all());
  append(point.coordinates, sampling);
  append(point.coordinates, options.all());
  try {
    point.design = design_->make({parent, n, options, point.notes});
    if (point.can_be_drawn) check_representable(*parent, design_->has_n ? n : 1);
  } catch (const InputError& error) {
    // The design's own key is the likeliest cause, and then n.
    places.erase(Role::parameter);
    const YamlNode& place = places.empty() ? *block.node : *places.rbegin()->second;
    place.fail(fmt::format("in {}, {}", point.key, error.what()));
  }
  return point;
}

void Grid::for_each(ParentCache& parents, const std::function<void(GridPoint)>& visit) const {
  for (Block block : blocks_) {
    read_values(block);
    for (std::size_t i = 0; i < block.size; ++i) visit(make_point(block, i, parents));
  }
}

}  // namespace tailsim
