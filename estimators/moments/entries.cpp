#include <tailsim/estimators/builtin.hpp>
#include <tailsim/estimators/moments/moments.hpp>

namespace tailsim {

void add_moments_methods(Registry& registry) {
  const auto add = [&](const char* name, const char* model, const char* summary,
                       const char* reference, auto make) {
    registry.add(MethodEntry{
        .name = name, .models = {model}, .summary = summary, .reference = reference, .make = make});
  };
  add("mom", "gpd", "Method of moments", "Hosking & Wallis (1987)", make_gpd_mom);
  add("pwm", "gpd", "Unbiased probability-weighted moments", "Hosking & Wallis (1987)",
      make_gpd_pwm);
  add("pwm_plotting", "gpd", "Probability-weighted moments with plotting positions (j − 0.35)/n",
      "Hosking & Wallis (1987)", make_gpd_pwm_plotting);
  add("pwm", "gev", "Unbiased probability-weighted moments (L-moments)",
      "Hosking, Wallis & Wood (1985)", make_gev_pwm);
}

}  // namespace tailsim
