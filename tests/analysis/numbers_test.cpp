#include <doctest/doctest.h>

#include <tailsim/analysis/numbers.hpp>
#include <tailsim/core/constants.hpp>

namespace tailsim {

TEST_CASE("A value's digits follow its Monte Carlo error") {
  CHECK(round_estimate(0.123456, 0.0042).text() == "0.123 (0.004)");
  CHECK(round_estimate(0.123456, 0.0013).text() == "0.1235 (0.0013)");
  CHECK(round_estimate(0.123456, 0.0097).text() == "0.123 (0.010)");
  CHECK(round_estimate(2352.06, 310).text() == "2400 (300)");
  CHECK(round_estimate(-0.0001, 0.004).text() == "0.000 (0.004)");
  CHECK(round_estimate(1.234e12, 4e10).text() == "1.23e+12 (4e+10)");
  CHECK(round_estimate(1.234e-12, 4e-14).text() == "1.23e-12 (4e-14)");
}

TEST_CASE("Fixed decimals leave the error its own digits") {
  CHECK(round_estimate(0.2189, 0.002, 2).text() == "0.22 (0.002)");
}

TEST_CASE("Exact, missing and infinite values have no error") {
  CHECK(round_estimate(1.673320, 0).text() == "1.673");
  CHECK(round_estimate(kNan, kNan).text() == "-");
  CHECK(round_estimate(kInfinity, kNan).text() == "inf");
}

TEST_CASE("A percentage between 0 and 100 is never rounded to either") {
  CHECK(format_percent(0.00002) == "0.0020%");
  CHECK(format_percent(0.99976) == "99.98%");
  CHECK(format_percent(0.412) == "41%");
  CHECK(format_percent(1) == "100%");
  CHECK(counted(1234567, "cell") == "1,234,567 cells");
}

}  // namespace tailsim
