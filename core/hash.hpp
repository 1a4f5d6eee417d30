#pragma once

#include <cstdint>
#include <string_view>

namespace tailsim {

/// Combines two words with the SplitMix64 finaliser (Steele, Lea & Flood 2014). Streams are keyed
/// by these hashes, so changing them changes every result.
constexpr std::uint64_t hash_combine(std::uint64_t state, std::uint64_t word) {
  const auto mix = [](std::uint64_t z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  };
  return mix(mix(state + 0x9e3779b97f4a7c15U) ^ word);
}

constexpr std::uint64_t hash_text(std::string_view text) {
  std::uint64_t state = text.size();
  for (const char c : text) state = hash_combine(state, static_cast<unsigned char>(c));
  return state;
}

}  // namespace tailsim
