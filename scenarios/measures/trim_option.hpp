#pragma once

#include <tailsim/core/options.hpp>

namespace tailsim {

/// The option of the measures that are trimmed means.
inline OptionSpec trim_option() {
  return {.name = "trim",
          .summary = "The fraction left out in each tail",
          .fallback = "0.1",
          .above = 0,
          .below = 0.5};
}

}  // namespace tailsim
