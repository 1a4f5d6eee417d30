#pragma once

#include <cstdint>
#include <span>

#include <tailsim/core/hash.hpp>

namespace tailsim {

/// A counter-based random stream (Philox; Salmon et al. 2011). Its values are a pure function of
/// (key, index, position), so any replicate can be drawn alone, anywhere.
class Stream {
 public:
  constexpr Stream() = default;
  explicit constexpr Stream(std::uint64_t key, std::uint64_t index = 0)
      : key_(key), index_(index) {}

  /// The start of stream number `index` under this key: a replicate, or a resample.
  constexpr Stream at(std::uint64_t index) const { return Stream(key_, index); }
  /// An independent family of streams for a purpose, such as hash_text("bootstrap").
  constexpr Stream derive(std::uint64_t purpose) const {
    return Stream(hash_combine(hash_combine(key_, index_), purpose));
  }

  constexpr std::uint64_t key() const { return key_; }
  constexpr std::uint64_t index() const { return index_; }

  /// Uniform on the open interval (0, 1).
  double uniform();
  void uniforms(std::span<double> out);
  /// Exponential with mean 1.
  double exponential();
  void exponentials(std::span<double> out);
  double normal();
  /// Gamma with unit scale.
  double gamma(double shape);

 private:
  std::uint64_t key_ = 0;
  std::uint64_t index_ = 0;
  std::uint64_t position_ = 0;
};

}  // namespace tailsim
