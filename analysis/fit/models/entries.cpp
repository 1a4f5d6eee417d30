#include <tailsim/analysis/fit/model.hpp>
#include <tailsim/analysis/fit/models/censored_gpd.hpp>
#include <tailsim/analysis/fit/models/gev.hpp>
#include <tailsim/analysis/fit/models/gpd.hpp>
#include <tailsim/analysis/fit/models/poisson_process.hpp>
#include <tailsim/analysis/fit/models/r_largest.hpp>

namespace tailsim {

std::vector<FitModel> fit_models() {
  return {
      gpd_fit_model(),          gev_fit_model(), r_largest_fit_model(), poisson_process_fit_model(),
      censored_gpd_fit_model(),
  };
}

}  // namespace tailsim
