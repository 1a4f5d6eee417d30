#pragma once

#include <tailsim/analysis/fit/model.hpp>

namespace tailsim {

FitModel r_largest_fit_model();

}  // namespace tailsim
