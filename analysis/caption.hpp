#pragma once

#include <string>

namespace tailsim {

/// "Table 2. Bias" where the name is a number such as 2 or 1a; otherwise the title, or else the
/// name.
inline std::string make_caption(const std::string& kind, const std::string& name,
                                const std::string& title) {
  const bool numbered = name.find_first_of("0123456789") == 0;
  if (!numbered) return title.empty() ? name : title;
  return kind + ' ' + name + (title.empty() ? "" : ". " + title);
}

}  // namespace tailsim
