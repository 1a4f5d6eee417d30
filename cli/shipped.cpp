#include <tailsim/cli/shipped.hpp>

namespace tailsim {

std::string shipped_studies_folder() {
  return TAILSIM_SOURCE_CONFIGS;
}

}  // namespace tailsim
