#include <tailsim/analysis/fit/model.hpp>
#include <tailsim/analysis/fit/models/gev.hpp>
#include <tailsim/analysis/fit/models/gpd.hpp>

namespace tailsim {

std::vector<FitModel> fit_models() {
  return {
      gpd_fit_model(),
      gev_fit_model(),
  };
}

}  // namespace tailsim
