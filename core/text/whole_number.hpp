#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tailsim {

/// Digits and nothing else, up to 2⁶⁴ − 1.
std::optional<std::uint64_t> parse_digits(std::string_view text);

/// Digits, which are read exactly as a seed may have more than a double holds; or any other
/// spelling, such as 1e6, of a whole number from 0 to 2⁵³.
std::optional<std::uint64_t> parse_whole_number(std::string_view text);

}  // namespace tailsim
