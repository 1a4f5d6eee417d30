#pragma once

#include <string>
#include <string_view>

namespace tailsim {

/// Turns xi and ξ into shape, sigma and σ into scale, mu and μ into location; keeps other names.
inline std::string parameter_name(std::string_view name) {
  if (name == "xi" || name == "ξ") return "shape";
  if (name == "sigma" || name == "σ") return "scale";
  if (name == "mu" || name == "μ") return "location";
  return std::string(name);
}

}  // namespace tailsim
