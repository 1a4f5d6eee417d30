#include <tailsim/scenarios/designs/catalogue.hpp>

namespace tailsim {

const std::vector<DesignEntry>& design_catalogue() {
  static const std::vector<DesignEntry> catalogue = [] {
    std::vector<DesignEntry> entries = {plain_design(), block_maxima_design(),
                                        exceedances_design()};
    add_model_designs(entries);
    return entries;
  }();
  return catalogue;
}

}  // namespace tailsim
