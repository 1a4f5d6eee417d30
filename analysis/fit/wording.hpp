#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Numbers as `fit` prints them for people.
namespace tailsim {

/// "1 value", "3 values".
std::string counted(std::size_t count, std::string_view noun);

/// To six significant digits, without trailing zeros.
std::string rounded(double value);

/// With the decimals that show `resolution` to three digits, so that related numbers line up.
/// Empty for NaN.
std::string rounded_like(double value, double resolution);

/// "0.283", or "4.1e-05" when small.
std::string format_p_value(double p);

}  // namespace tailsim
