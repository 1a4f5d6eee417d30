#pragma once

#include <string>

#include <doctest/doctest.h>

#include <tailsim/core/isa.hpp>

namespace tailsim::test {

/// Runs `check` with each instruction set pinned in turn.
template <class Check>
void on_every_isa(const Check& check) {
  for (const std::string& isa : available_isas()) {
    INFO("instruction set ", isa);
    pin_isa(isa);
    check();
  }
  pin_isa("auto");
}

}  // namespace tailsim::test
