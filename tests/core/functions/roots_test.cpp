#include <cmath>
#include <numbers>

#include <doctest/doctest.h>

#include <tailsim/core/constants.hpp>
#include <tailsim/core/roots.hpp>

namespace tailsim {
namespace {

const auto kSquareLessTwo = [](double x) { return x * x - 2; };

void check_root(std::optional<double> root, double expected) {
  CHECK(root.value_or(kNan) == doctest::Approx(expected).epsilon(1e-12));
}

TEST_CASE("a bracketed root is found from either end") {
  check_root(find_root(kSquareLessTwo, 0, 5), std::numbers::sqrt2);
  check_root(find_root(kSquareLessTwo, 5, 0), std::numbers::sqrt2);
}

TEST_CASE("infinite values and jumps do not stop the search for a root") {
  check_root(find_root([](double x) { return std::log(x); }, 0, 5), 1);
  check_root(find_root([](double x) { return x < 0.3 ? -kInfinity : kInfinity; }, 0, 1), 0.3);
}

TEST_CASE("there is no root without a change of sign or across NaN") {
  CHECK_FALSE(find_root(kSquareLessTwo, 2, 5));
  CHECK_FALSE(find_root([](double x) { return std::abs(x) < 1 ? kNan : x; }, -2, 3));
  CHECK_FALSE(find_root_towards([](double) { return 1.0; }, {0, 1}, 1, kInfinity));
}

TEST_CASE("a walk finds the root on its side and stops at its limit") {
  check_root(find_root_towards(kSquareLessTwo, {0, -2}, 0.1, -kInfinity), -std::numbers::sqrt2);
  CHECK_FALSE(find_root_towards(kSquareLessTwo, {0, -2}, 0.1, 1.4));
}

TEST_CASE("a minimum is found beside a region where the function is undefined") {
  const Point minimum = find_minimum([](double x) { return x - std::log(x); }, -1, 5);
  CHECK(minimum.x == doctest::Approx(1).epsilon(1e-7));
  CHECK(minimum.value == doctest::Approx(1).epsilon(1e-13));
}

}  // namespace
}  // namespace tailsim
