#include <tailsim/core/isa.hpp>

#include <doctest/doctest.h>

#include <tailsim/core/error.hpp>

namespace tailsim {

TEST_CASE("the fastest instruction set runs until another is pinned") {
  const std::vector<std::string> isas = available_isas();
  CHECK(current_isa() == isas.front());
  CHECK(isas.back() == "scalar");
  for (const std::string& isa : isas) {
    pin_isa(isa);
    CHECK(available_isas() == isas);
    CHECK(current_isa() == isa);
  }
  pin_isa("auto");
  CHECK(current_isa() == isas.front());
}

TEST_CASE("an unknown instruction set is refused with the choices") {
  CHECK_THROWS_WITH_AS(pin_isa("mmx"), doctest::Contains("scalar"), InputError);
}

}  // namespace tailsim
