#pragma once

#include <tailsim/analysis/fit/model.hpp>

namespace tailsim {

/// A GPD for the excesses over a threshold.
FitModel gpd_fit_model();

}  // namespace tailsim
