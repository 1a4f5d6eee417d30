#pragma once

#include <array>
#include <string>
#include <string_view>

namespace tailsim {

struct ParameterAlias {
  std::string_view alias;
  std::string_view meaning;
};

inline constexpr std::array<ParameterAlias, 6> kParameterAliases = {{{"xi", "shape"},
                                                                     {"ξ", "shape"},
                                                                     {"sigma", "scale"},
                                                                     {"σ", "scale"},
                                                                     {"mu", "location"},
                                                                     {"μ", "location"}}};

/// Turns an alias into what it means, and keeps any other name.
inline std::string parameter_name(std::string_view name) {
  for (const auto& [alias, meaning] : kParameterAliases) {
    if (alias == name) return std::string(meaning);
  }
  return std::string(name);
}

}  // namespace tailsim
