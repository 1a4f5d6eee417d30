#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <tailsim/core/options.hpp>

namespace tailsim {

struct Measure;

/// What a measure describes.
enum class Subject { estimates, intervals, methods, parent };

/// Which values are good, for ranking methods.
enum class Ideal { none, lowest, highest, zero, one, level, tail };  // tail: (1 − level)/2

struct MeasureEntry {
  std::string name;
  Subject subject = Subject::estimates;
  std::string summary;
  std::string reference;
  Ideal ideal = Ideal::none;
  bool by_default = false;
  bool needs_baseline = false;
  bool is_proportion = false;
  bool is_exact = false;  ///< Needs no simulation.
  std::vector<OptionSpec> options;
  std::shared_ptr<const Measure> measure;
};

const std::vector<MeasureEntry>& measure_catalogue();

/// Null for an unknown name.
const MeasureEntry* find_measure(std::string_view name);

}  // namespace tailsim
