#pragma once

#include <cstdint>

#include <tailsim/scenarios/study.hpp>

namespace tailsim {

/// What a run is expected to take.
struct Cost {
  std::uint64_t replicates = 0;
  double cpu_seconds = 0;
  double file_bytes = 0;
};

struct Forecast {
  Cost least;
  Cost most;  ///< If no scenario reaches its precision before its cap.
};

/// Times a few replicates of as many scenarios as about a second allows, on one thread. The
/// others are taken to be like them.
Forecast run_pilot(const Study& study);

}  // namespace tailsim
