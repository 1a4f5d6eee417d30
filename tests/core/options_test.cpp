#include <tailsim/core/options.hpp>

#include <doctest/doctest.h>

#include <tailsim/core/error.hpp>

namespace tailsim {
namespace {

Options options_from(const NamedValues& given) {
  return {"method",
          {{.name = "r", .fallback = "-1/2", .below = 0.5},
           {.name = "draws", .type = OptionType::integer, .fallback = "10", .above = 0},
           {.name = "exact", .type = OptionType::boolean, .fallback = "false"}},
          given};
}

TEST_CASE("options have one spelling and order, and a default written out is no change") {
  const Options options = options_from({{"exact", "Yes"}, {"draws", "1e3"}, {"r", "-0.50"}});
  CHECK(options.changed() == NamedValues{{"draws", "1000"}, {"exact", "true"}});
  CHECK(options.number("r") == -0.5);
  CHECK(options.integer("draws") == 1000);
  CHECK(options.boolean("exact"));
}

TEST_CASE("a bad option is refused with its name, its value and the constraint") {
  CHECK_THROWS_WITH_AS(options_from({{"r", "0.5"}}),
                       "method: r must be a finite number below 0.5, not '0.5'", InputError);
  CHECK_THROWS_WITH(options_from({{"draws", "2.5"}}),
                    "method: draws must be a whole number of at least 1, not '2.5'");
  CHECK_THROWS_WITH(options_from({{"r", "0"}, {"r", "0"}}), "method: r is given twice");
  CHECK_THROWS_WITH(options_from({{"darws", "2"}}), doctest::Contains("did you mean 'draws'?"));
  CHECK_THROWS_WITH(Options("burr", {{.name = "c"}}, {}), "burr needs c: a finite number");
}

}  // namespace
}  // namespace tailsim
