#include <tailsim/estimators/registry.hpp>

#include <algorithm>

#include <doctest/doctest.h>

#include <tests/support/reference.hpp>

namespace tailsim {
namespace {

std::string key_of(MethodKind kind, const char* text, const char* model = "gpd") {
  return builtin_registry().make_method(kind, parse_call(text), test::plain_frame(model)).key;
}

TEST_CASE("a method's key does not depend on how its options are spelled") {
  CHECK(key_of(MethodKind::estimator, "lme(r=-1/2)") == "lme");
  CHECK(key_of(MethodKind::interval, "bootstrap_bca(resamples=1e2, estimator=lme(r=-1/4))") ==
        key_of(MethodKind::interval, "bootstrap_bca(estimator=lme(r=-0.250), resamples=100)"));
}

TEST_CASE("a method of the wrong kind or model is refused as such") {
  CHECK_THROWS_WITH(key_of(MethodKind::interval, "mom"), "'mom' is an estimator, not an interval");
  CHECK_THROWS_WITH(key_of(MethodKind::estimator, "mom", "gev"),
                    doctest::Contains("does not apply to the gev model"));
}

TEST_CASE("all leaves out the as-published methods") {
  const auto names = builtin_registry().all(MethodKind::estimator, Frame());
  CHECK(std::count(names.begin(), names.end(), "mle_cox_snell") == 1);
  CHECK(std::count(names.begin(), names.end(), "mle_cox_snell_as_published") == 0);
}

TEST_CASE("a name cannot be registered twice") {
  Registry registry = builtin_registry();
  CHECK_THROWS_AS(registry.add(registry.methods().front()), std::invalid_argument);
  CHECK_THROWS_AS(registry.add(registry.targets().front()), std::invalid_argument);
}

}  // namespace
}  // namespace tailsim
