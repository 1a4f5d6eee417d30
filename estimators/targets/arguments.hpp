#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <tailsim/core/text/call.hpp>
#include <tailsim/estimators/frame.hpp>

namespace tailsim {

/// A stretch of the parent series.
struct Period {
  double observations = 0;
  double years = 0;  ///< 0 unless it was given in years.
};

/// Reads a target's arguments, given by position or by name, and gives the target its name.
/// Every error is an InputError that quotes the target.
class TargetArguments {
 public:
  TargetArguments(const Call& call, std::vector<std::string> names);

  double number(std::size_t index);
  /// Strictly between 0 and 1.
  double probability(std::size_t index);
  /// A number of observations, or of years as in `100y`.
  Period period(std::size_t index, const Frame& frame);

  /// With the arguments read so far in one spelling.
  std::string name() const { return call_.text(); }
  [[noreturn]] void refuse(const std::string& reason) const;

 private:
  Call call_;
  std::string as_written_;
  std::vector<std::string> names_;
};

/// −log{1 − F(x)} for a GPD, or −log{−log G(x)} for a GEV, at the level x that one observation
/// exceeds with this probability. Refuses a level below a GPD's threshold.
double reduced_quantile(double survival, const Frame& frame, const TargetArguments& arguments);

/// How many fitted values a period holds. For a GPD it refuses fewer than one.
double fitted_count(const Period& period, const Frame& frame, const TargetArguments& arguments);

}  // namespace tailsim
