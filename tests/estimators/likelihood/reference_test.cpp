#include <doctest/doctest.h>

#include <tests/support/reference.hpp>

namespace tailsim::test {

TEST_CASE("the GEV's maximum-likelihood estimates and log-likelihoods are those of mev") {
  CHECK(check_reference_values("mle", "gev") == 48);
}

TEST_CASE("profile, TEM and Severini estimates and limits are those of mev") {
  for (const char* model : {"gpd", "gev"}) {
    for (const char* method : {"profile", "tem", "severini_tem", "severini_cov"}) {
      CHECK(check_reference_values(method, model) > 100);
    }
  }
}

}  // namespace tailsim::test
