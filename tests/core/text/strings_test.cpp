#include <tailsim/core/text/strings.hpp>

#include <doctest/doctest.h>

#include <tailsim/core/constants.hpp>

namespace tailsim {
namespace {

TEST_CASE("numbers are read as people write them") {
  CHECK(parse_number(" +1e3 ") == 1000);
  CHECK(parse_number("\u22120.25") == -0.25);
  CHECK(parse_number("2/3") == 2.0 / 3);
  CHECK(parse_number("-.inf") == -kInfinity);
  for (const char* text : {"", "nan", "1/0", "--1", "+-1", "1,5", "1 2", "1e999", "0x10"}) {
    CHECK_FALSE(parse_number(text));
  }
}

TEST_CASE("numbers are written briefly and read back exactly") {
  CHECK(format_number(100000) == "100000");
  CHECK(format_number(-0.0) == "0");
  CHECK(format_number(0.001) == "0.001");
  for (const double value : {1.0 / 3, -1.2345678901234567e-4, 1e-300, -1.7e308, kInfinity}) {
    CHECK(parse_number(format_number(value)) == value);
  }
}

TEST_CASE("a list splits only at commas outside brackets") {
  CHECK(split_list("a, f(1, 2) ,") == std::vector<std::string>{"a", "f(1, 2)", ""});
  CHECK(split_list(" ").empty());
}

TEST_CASE("quoted text cannot command a terminal or flood a message") {
  CHECK(quote("a\x1b[0m") == "'a\\x1b[0m'");
  CHECK(quote(std::string(10000, 'x')).size() < 130);
}

TEST_CASE("a suggestion is made only for a near miss") {
  CHECK(unknown_name("estimator", "mel", {"mom", "mle"}) ==
        "unknown estimator 'mel'; did you mean 'mle'? Known: mom, mle");
  CHECK(unknown_name("estimator", "hill", {"mom", "mle"}) ==
        "unknown estimator 'hill'. Known: mom, mle");
}

}  // namespace
}  // namespace tailsim
