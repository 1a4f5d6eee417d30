#pragma once

#include <cstddef>

#include <tailsim/estimators/batch.hpp>
#include <tailsim/estimators/frame.hpp>
#include <tailsim/estimators/population.hpp>

namespace tailsim {

/// Where the true values of a maximum come from: the parent itself, or its penultimate GEV
/// approximation (Smith 1987).
enum class Truth { exact, penultimate };

/// How one scenario's samples arise, and what is true of them. Threads share it.
class Design {
 public:
  virtual ~Design() = default;

  virtual const Frame& frame() const = 0;
  virtual const Population& population(Truth truth) const = 0;
  /// The number of values in a fitted sample; the expected number where it is random.
  virtual double sample_size() const = 0;

  /// Fills a batch that has been reset. Lane l depends only on first.at(first.index() + l).
  virtual void draw(const Stream& first, Batch& batch) const = 0;
};

}  // namespace tailsim
