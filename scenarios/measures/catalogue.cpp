#include <tailsim/scenarios/measures/catalogue.hpp>

#include <tailsim/core/named.hpp>
#include <tailsim/scenarios/measures/measure.hpp>

namespace tailsim {

MeasureEntry define_measure(MeasureEntry entry, const Measure& measure) {
  entry.is_exact = measure.exact != nullptr;
  entry.measure = std::make_shared<const Measure>(measure);
  return entry;
}

const std::vector<MeasureEntry>& measure_catalogue() {
  static const std::vector<MeasureEntry> catalogue = [] {
    std::vector<MeasureEntry> entries;
    for (const auto list :
         {error_measures, robust_error_measures, paired_measures, coverage_measures, width_measures,
          std_error_measures, failure_measures, exact_measures}) {
      for (MeasureEntry& entry : list()) entries.push_back(std::move(entry));
    }
    return entries;
  }();
  return catalogue;
}

const MeasureEntry* find_measure(std::string_view name) {
  return find_named(measure_catalogue(), name);
}

}  // namespace tailsim
