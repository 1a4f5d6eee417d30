#pragma once

#include <array>
#include <cstddef>

namespace tailsim {

/// Okabe & Ito's colours, which people with any common colour blindness tell apart. Their yellow,
/// too faint on white, gives way to a grey.
inline constexpr std::array kSeriesColours = {"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                                              "#333333", "#56B4E9", "#E69F00", "#8C8C8C"};

inline const char* series_colour(std::size_t index) {
  return kSeriesColours[index % kSeriesColours.size()];
}

}  // namespace tailsim
