#include <tailsim/core/distributions/catalogue.hpp>

#include <tailsim/core/distributions/parents.hpp>
#include <tailsim/core/named.hpp>

namespace tailsim {
namespace {

/// Beyond these bounds, draws overflow or the special functions lose their accuracy.
OptionSpec exponent(const char* name, const char* summary) {
  return {.name = name, .summary = summary, .above = 0.01, .below = 1e4};
}

std::vector<DistributionEntry> make_catalogue() {
  const OptionSpec shape{
      .name = "shape", .summary = "ξ; positive is heavy-tailed", .above = -20, .below = 20};
  const OptionSpec scale{.name = "scale", .summary = "σ", .fallback = "1", .above = 0};
  const OptionSpec location{.name = "location", .summary = "μ", .fallback = "0"};
  return {
      {"gpd",
       "Generalized Pareto: 1 − F = (1 + ξz)^(−1/ξ), where z = (x − μ)/σ",
       "Pickands (1975)",
       {shape, scale, location},
       make_gpd_parent},
      {"gev",
       "Generalized extreme-value: F = exp{−(1 + ξz)^(−1/ξ)}",
       "Jenkinson (1955)",
       {shape, scale, location},
       make_gev_parent},
      {"exponential", "The GPD with ξ = 0", "", {scale, location}, make_exponential_parent},
      {"gumbel", "The GEV with ξ = 0", "Gumbel (1958)", {scale, location}, make_gumbel_parent},
      {"burr",
       "Burr type XII: 1 − F = (1 + z^c)^(−k)",
       "Burr (1942)",
       {exponent("c", "The inner exponent"), exponent("k", "The outer exponent"), scale, location},
       make_burr_parent},
      {"weibull",
       "1 − F = exp(−z^k)",
       "Weibull (1951)",
       {exponent("k", "The exponent"), scale, location},
       make_weibull_parent},
      {"generalized_gamma",
       "Density proportional to z^(γ₁ − 1)·exp(−z^γ₂)",
       "Stacy (1962)",
       {exponent("gamma1", "γ₁, for the lower tail"), exponent("gamma2", "γ₂, for the upper tail"),
        scale, location},
       make_generalized_gamma_parent},
      {"normal", "Mean μ and standard deviation σ", "", {scale, location}, make_normal_parent},
      {"lognormal",
       "Its logarithm has mean μ and standard deviation σ",
       "",
       {scale, location},
       make_lognormal_parent},
      {"student_t",
       "z has Student's t distribution",
       "Student (1908)",
       {exponent("df", "Degrees of freedom"), scale, location},
       make_student_t_parent},
  };
}

}  // namespace

const std::vector<DistributionEntry>& distribution_catalogue() {
  static const std::vector<DistributionEntry> catalogue = make_catalogue();
  return catalogue;
}

const DistributionEntry& find_distribution(std::string_view name) {
  return entry_named(distribution_catalogue(), "distribution", name);
}

}  // namespace tailsim
