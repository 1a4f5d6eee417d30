#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include <tailsim/core/contains.hpp>
#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/measures/catalogue.hpp>
#include <tailsim/scenarios/reader/entries.hpp>
#include <tailsim/scenarios/reader/settings.hpp>

namespace tailsim {
namespace {

/// A label that the study gave to one of the estimators, or else any estimator.
NamedMethod condition_estimator(const YamlNode& node, const SettingsContext& context,
                                const Scenario& scenario) {
  for (const NamedMethod& estimator : scenario.estimators) {
    if (node.is(estimator.label) && estimator.label != parse_call(estimator.key).name) {
      return estimator;
    }
  }
  const Call call = read_call(node, "method");
  return node.blame(
      [&] { return context.registry.make_method(MethodKind::estimator, call, context.frame); });
}

std::optional<Condition> read_condition(const YamlNode* node, const SettingsContext& context,
                                        const Scenario& scenario) {
  if (node == nullptr || node->is("none")) return std::nullopt;
  node->allow_keys({"estimator", "target", "above", "below"});
  const YamlNode& target = node->at("target");
  Condition condition{.estimator = condition_estimator(node->at("estimator"), context, scenario),
                      .target = target.blame([&] {
                        return context.registry.make_target(target.text(), context.frame);
                      })};
  if (const auto refusal = condition.estimator.method->refusal(*condition.target)) {
    target.fail(*refusal);
  }
  const YamlNode* above = node->find("above");
  const YamlNode* below = node->find("below");
  if (above == nullptr && below == nullptr) node->fail("give a bound: above, below or both");
  if (above != nullptr) condition.above = above->number();
  if (below != nullptr) condition.below = below->number();
  if (condition.above >= condition.below) {
    node->fail("no estimate meets this condition; `above` must be less than `below`");
  }
  return condition;
}

Truth read_truth(const YamlNode* node) {
  const bool is_exact = node == nullptr || node->choice({"exact", "penultimate"}) == "exact";
  return is_exact ? Truth::exact : Truth::penultimate;
}

bool same_condition(const std::optional<Condition>& a, const std::optional<Condition>& b) {
  if (!a || !b) return !a && !b;
  return a->estimator.key == b->estimator.key && a->target->name() == b->target->name() &&
         a->above == b->above && a->below == b->below;
}

bool same_request(const MeasureRequest& a, const MeasureRequest& b) {
  return a.entry == b.entry && a.options.all() == b.options.all() && a.baseline == b.baseline &&
         same_condition(a.only_if, b.only_if) && a.truth == b.truth;
}

/// `usual` holds the group's `only_if` and `truth`, which an exact measure does not inherit.
MeasureRequest make_request(const MeasureEntry& entry, const NamedValues& options,
                            const MeasureRequest& usual) {
  MeasureRequest request = entry.is_exact ? MeasureRequest{} : usual;
  request.entry = &entry;
  request.options = Options(entry.name, entry.options, options);
  return request;
}

MeasureRequest read_request(const YamlNode& node, const MeasureRequest& usual,
                            const SettingsContext& context, const Scenario& scenario) {
  std::vector<std::string> keys = {"measure", "baseline", "only_if", "truth"};
  const Call call = read_call(node, "measure", keys);
  const MeasureEntry& entry = entry_at(node, measure_catalogue(), "measure", call.name);
  if (!call.positional.empty()) node.fail("write each option as name=value");
  for (const OptionSpec& spec : entry.options) keys.push_back(spec.name);
  if (node.is_mapping()) node.allow_keys(keys);

  const YamlNode* baseline = find_in(node, "baseline");
  if (baseline == nullptr && entry.needs_baseline) {
    node.fail(
        fmt::format("{0} compares methods with a baseline; write {{measure: {0}, baseline: "
                    "METHOD}}",
                    entry.name));
  }
  if (baseline != nullptr && !entry.needs_baseline) {
    baseline->fail(fmt::format("{} takes no baseline", entry.name));
  }
  MeasureRequest request = node.blame([&] { return make_request(entry, call.named, usual); });
  if (baseline != nullptr) request.baseline = baseline->text();
  if (const YamlNode* truth = find_in(node, "truth")) request.truth = read_truth(truth);
  if (const YamlNode* only_if = find_in(node, "only_if")) {
    request.only_if = read_condition(only_if, context, scenario);
    if (request.only_if && entry.is_exact) {
      only_if->fail(fmt::format("{} is exact, so it has no replicates to select", entry.name));
    }
  }
  return request;
}

void check_baseline(const MeasureRequest& request, const Scenario& scenario) {
  if (!request.baseline) return;
  std::vector<std::string> labels;
  if (request.entry->subject != Subject::intervals) {
    for (const NamedMethod& method : scenario.estimators) labels.push_back(method.label);
  }
  if (request.entry->subject != Subject::estimates) {
    for (const NamedMethod& method : scenario.intervals) labels.push_back(method.label);
  }
  if (contains(labels, *request.baseline)) return;
  throw InputError("a baseline must be among the methods that it is compared with: " +
                   unknown_name("baseline", *request.baseline, labels));
}

}  // namespace

std::vector<MeasureRequest> read_measures(const SettingsContext& context,
                                          const Scenario& scenario) {
  const MeasureRequest usual{.only_if = read_condition(context.find("only_if"), context, scenario),
                             .truth = read_truth(context.find("truth"))};
  const auto can_be_computed = [&](const MeasureEntry& entry) {
    return entry.is_exact || scenario.replicates > 0;
  };
  std::vector<MeasureRequest> requests;
  for (const MeasureEntry& entry : measure_catalogue()) {
    if (entry.by_default && can_be_computed(entry)) {
      requests.push_back(make_request(entry, {}, usual));
    }
  }
  const YamlNode* list = context.find("measures");
  if (list == nullptr) return requests;

  for (const YamlNode& node : list_entries(*list)) {
    const MeasureRequest request = read_request(node, usual, context, scenario);
    if (!can_be_computed(*request.entry)) continue;
    const auto is_twin = [&](const MeasureRequest& other) { return same_request(request, other); };
    if (std::any_of(requests.begin(), requests.end(), is_twin)) continue;
    const Call name{.name = request.entry->name,
                    .positional = request.baseline ? std::vector{*request.baseline}
                                                   : std::vector<std::string>{}};
    context.offers.attempt(node, name.text(), [&] {
      check_baseline(request, scenario);
      requests.push_back(request);
    });
  }
  return requests;
}

}  // namespace tailsim
