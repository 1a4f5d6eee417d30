#pragma once

#include <string>

#include <tailsim/scenarios/study.hpp>

namespace tailsim {

/// As in "mle:shape>-0.5" or "0<lme(r=-0.25):shape<1". It names the estimator by its key.
std::string condition_text(const Condition& condition);

/// The text of Cell::variant.
std::string variant_text(const MeasureRequest& request);

}  // namespace tailsim
