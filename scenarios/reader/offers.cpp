#include <tailsim/scenarios/reader/offers.hpp>

#include <fmt/core.h>

#include <tailsim/core/text/strings.hpp>

namespace tailsim {

void Offers::attempt(const YamlNode& entry, const std::string& name,
                     const std::function<void()>& take) {
  const auto [found, is_new] =
      index_.try_emplace({entry.line, entry.key + ":" + name}, outcomes_.size());
  if (is_new) {
    outcomes_.push_back({{.key = entry.key, .line = entry.line, .source = entry.source}, name});
  }
  Outcome& outcome = outcomes_[found->second];
  try {
    take();
    outcome.taken = true;
  } catch (const LocatedError&) {
    throw;
  } catch (const InputError& error) {
    if (outcome.refusal.empty()) outcome.refusal = error.what();
  }
}

std::vector<std::string> Offers::conclude() const {
  std::vector<std::string> notes;
  for (const Outcome& outcome : outcomes_) {
    if (!outcome.taken) outcome.place.fail(outcome.refusal);
    if (outcome.refusal.empty()) continue;
    notes.push_back(outcome.place.locate(
        fmt::format("{} is left out of some scenarios: {}", quote(outcome.name), outcome.refusal)));
  }
  return notes;
}

}  // namespace tailsim
