#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace tailsim {

/// How far a run has come.
struct Progress {
  std::uint64_t done = 0;     ///< Replicates, over all scenarios.
  std::uint64_t planned = 0;  ///< Grows when a scenario has not reached its precision.
  double fraction = 0;        ///< Of this run's computing time, as estimated.
};

/// How a simulation uses the machine and talks to its caller. Nothing here changes a result.
struct RunControl {
  std::size_t threads = 0;  ///< 0 follows the allocation.
  /// These two are called often, from any thread but from one at a time, and should be quick.
  std::function<void(const Progress&)> on_progress;
  std::function<bool()> should_stop;
};

}  // namespace tailsim
