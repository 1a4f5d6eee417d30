#include <tailsim/core/version.hpp>

namespace tailsim {

std::string_view version() {
  return TAILSIM_VERSION;
}

}  // namespace tailsim
