#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tailsim {

std::string_view trim(std::string_view text);
inline bool starts_with_digit(std::string_view text) {
  return !text.empty() && text[0] >= '0' && text[0] <= '9';
}
/// Lowers the ASCII letters only.
std::string to_lower(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);

/// Splits at commas outside brackets and trims the parts: "a, f(1,2)" gives "a" and "f(1,2)".
std::vector<std::string> split_list(std::string_view text);

/// A user's text for a message: quoted, shortened, and with control characters escaped.
std::string quote(std::string_view text);

/// "unknown estimator 'mel'; did you mean 'mle'? Known: mle, mom", for an InputError.
std::string unknown_name(std::string_view what, std::string_view name,
                         const std::vector<std::string>& known);

/// Reads a decimal, a fraction such as 2/3, or inf. A Unicode minus is a minus; NaN is no number.
std::optional<double> parse_number(std::string_view text);

/// The shortest text that reads back as the same number: "0.1", "100000", "inf". Zero has no sign.
std::string format_number(double value);

}  // namespace tailsim
