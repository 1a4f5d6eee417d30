#pragma once

#include <cstdint>
#include <vector>

#include <tailsim/runner/kept_replicates.hpp>
#include <tailsim/scenarios/study.hpp>

namespace tailsim {

/// One replicate, drawn and analysed again.
struct Replay {
  struct Answer {
    KeptSeries series;
    KeptReplicate row;
  };

  std::vector<double> sample;  ///< Ascending; for a GPD, the excesses over the threshold.
  double threshold = 0;
  std::vector<Answer> answers;
};

/// Throws InputError if the study has no such scenario or replicate.
Replay replay(const Study& study, std::uint64_t scenario_number, std::uint64_t replicate);

}  // namespace tailsim
