#pragma once

#include <array>
#include <cstddef>
#include <span>

#include <tailsim/core/constants.hpp>

namespace tailsim {

using LaneValues = std::array<double, kLanes>;

/// A view of kLanes ascending samples of one size: a panel, or one sample seen in every lane. A
/// kernel gives a sample the same answer, to the last bit, either way.
class SampleLanes {
 public:
  static SampleLanes of_panel(std::span<const double> panel) {
    return {panel.data(), panel.size() / kLanes, false};
  }
  static SampleLanes of_sample(std::span<const double> values) {
    return {values.data(), values.size(), true};
  }

  std::size_t rows() const { return rows_; }
  bool repeated() const { return repeated_; }
  const double& at(std::size_t row, std::size_t lane) const {
    return data_[repeated_ ? row : row * kLanes + lane];
  }
  double largest(std::size_t lane) const { return at(rows_ - 1, lane); }

 private:
  SampleLanes(const double* data, std::size_t rows, bool repeated)
      : data_(data), rows_(rows), repeated_(repeated) {}

  const double* data_;
  std::size_t rows_;
  bool repeated_;
};

}  // namespace tailsim
