#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <tailsim/core/constants.hpp>
#include <tailsim/estimators/sample.hpp>

namespace tailsim {

template <class T>
using PerLane = std::array<T, kLanes>;

/// Up to kLanes samples, and whatever methods share about them. One thread reuses one batch.
///
/// It is filled as a panel or sample by sample, and read either way: the other layout is made
/// when first asked for.
class Batch {
 public:
  /// Starts again with `count` samples; lane l has the stream first.at(first.index() + l).
  void reset(std::size_t count, const Stream& first);

  /// Storage for a panel of `rows` ascending values a lane. Fill every lane, used or not.
  std::span<double> fill_panel(std::size_t rows);
  /// Storage for one lane's ascending values. Lanes may differ in size.
  std::span<double> fill_sample(std::size_t lane, std::size_t size);
  void set_threshold(std::size_t lane, double threshold) { thresholds_[lane] = threshold; }
  void set_details(std::size_t lane, std::shared_ptr<const SampleDetails> details);

  std::size_t count() const { return count_; }
  double threshold(std::size_t lane) const { return thresholds_[lane]; }
  Sample sample(std::size_t lane);

  /// The size that all samples have, or 0 when they differ.
  std::size_t rows() const;
  /// Needs rows() > 0. Unused lanes hold valid samples.
  std::span<const double> panel();

  /// The result of `compute(T&)`, which runs once for each key until the next reset. The T keeps
  /// its old contents, so that its storage is reused. One key must always go with one type.
  template <class T, class Compute>
  T& shared(std::uint64_t key, Compute&& compute) {
    Slot& slot = find_slot(key);
    if (!slot.value) slot.value = std::make_shared<T>();
    T& value = *static_cast<T*>(slot.value.get());
    if (!slot.current) {
      compute(value);
      slot.current = true;
    }
    return value;
  }

 private:
  struct Slot {
    std::uint64_t key = 0;
    bool current = false;
    std::shared_ptr<void> value;
  };

  Slot& find_slot(std::uint64_t key);
  std::span<double> panel_storage(std::size_t rows);

  std::size_t count_ = 0;
  Stream first_;
  bool has_samples_ = false;
  std::span<double> panel_;  // Aligned within storage_; empty until filled.
  std::vector<double> storage_;
  PerLane<std::vector<double>> samples_;
  PerLane<double> thresholds_{};
  PerLane<std::shared_ptr<const SampleDetails>> details_;
  std::vector<std::unique_ptr<Slot>> slots_;  // Stable addresses: computations nest.
};

}  // namespace tailsim
