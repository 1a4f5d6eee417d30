#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tailsim {

/// Names with their values as text, in the order written.
using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// Null where the name is absent.
const std::string* find_value(const NamedValues& values, std::string_view name);

/// A name with arguments, as in `shape`, `quantile(0.99)` or `lme(r=-0.25)`.
struct Call {
  std::string name;
  std::vector<std::string> positional;
  NamedValues named;

  std::string text() const;
};

/// Throws InputError for unbalanced brackets and the like. An argument may itself be a call.
Call parse_call(std::string_view text);

}  // namespace tailsim
