#include <tailsim/core/text/call.hpp>

#include <tailsim/core/error.hpp>
#include <tailsim/core/text/strings.hpp>

namespace tailsim {
namespace {

/// Brackets must balance, and the first must close at the very end.
void check_brackets(std::string_view text) {
  constexpr int kDeepest = 8;
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(' && ++depth > kDeepest) {
      throw InputError(quote(text) + " has brackets nested too deeply");
    }
    if (text[i] != ')') continue;
    if (--depth < 0) throw InputError(quote(text) + " has a ')' without a '('");
    if (depth == 0 && i + 1 < text.size()) {
      throw InputError(quote(text) + " goes on after its closing bracket");
    }
  }
  if (depth > 0) throw InputError(quote(text) + " lacks a closing bracket");
}

}  // namespace

const std::string* find_value(const NamedValues& values, std::string_view name) {
  for (const auto& [key, value] : values) {
    if (key == name) return &value;
  }
  return nullptr;
}

std::string Call::text() const {
  std::vector<std::string> arguments = positional;
  for (const auto& [key, value] : named) arguments.push_back(join({key, value}, "="));
  return arguments.empty() ? name : name + "(" + join(arguments, ",") + ")";
}

Call parse_call(std::string_view text) {
  text = trim(text);
  check_brackets(text);
  const std::size_t open = text.find('(');
  Call call{.name = std::string(trim(text.substr(0, open)))};
  if (call.name.empty()) throw InputError(quote(text) + " lacks a name");
  if (open == std::string_view::npos) return call;

  for (const std::string& part : split_list(text.substr(open + 1, text.size() - open - 2))) {
    if (part.empty()) throw InputError(quote(text) + " has an empty argument");
    const std::string_view argument = part;
    const std::size_t equals = argument.find('=');
    if (equals < argument.find('(')) {
      call.named.emplace_back(trim(argument.substr(0, equals)), trim(argument.substr(equals + 1)));
    } else {
      call.positional.push_back(part);
    }
  }
  return call;
}

}  // namespace tailsim
