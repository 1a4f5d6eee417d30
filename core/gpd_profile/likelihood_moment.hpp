#pragma once

#include <tailsim/core/gpd_profile/lanes.hpp>

namespace tailsim {

/// Zhang's (2007) equation, mean (1 + θx)^(r/ξ) − 1/(1 − r), which falls as θ rises.
struct MomentEquation {
  LaneValues value;
  LaneValues slope;  ///< In log(stretch).
  LaneValues shape;  ///< ξ = mean log(1 + θx)
  LaneValues shape_slope;
};

/// In the terms of profile.hpp. The root can lie closer to θ = −1 than a double can tell, so this
/// takes the logarithm of the stretch: any nonzero value up to log(kLargestStretch).
MomentEquation moment_equation(const SampleLanes& samples, const LaneValues& log_stretch, double r);

}  // namespace tailsim
