#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include <tailsim/scenarios/designs/catalogue.hpp>
#include <tailsim/scenarios/designs/parent_population.hpp>

namespace tailsim {

/// The base of designs that take independent observations of one parent. Only draw() is left.
class ParentDesign : public Design {
 public:
  ParentDesign(const DistributionPtr& parent, Frame frame, const TrueModel& model,
               double sample_size);

  const Frame& frame() const final { return frame_; }
  const Population& population(Truth truth) const final {
    return truth == Truth::exact ? exact_ : penultimate_;
  }
  double sample_size() const final { return sample_size_; }

 protected:
  const Distribution& parent() const { return exact_.parent(); }
  Parameters true_parameters() const { return exact_.parameters(); }
  std::size_t rows() const { return static_cast<std::size_t>(sample_size_); }

 private:
  Frame frame_;
  ParentPopulation exact_;
  ParentPopulation penultimate_;
  double sample_size_;
};

/// Throws InputError unless a model can be fitted to this many `values` ("maxima"), or the number
/// is infinite.
void check_sample_size(double size, std::string_view values);

/// Fills a panel with the largest of `n` maxima of `block_size` observations each, ascending. It
/// costs one draw a row, whatever `n` and the block size: −log F of a maximum is exponential.
void draw_largest(const Stream& first, const Distribution& parent, std::size_t n, double block_size,
                  std::span<double> panel);

/// The design that fits a GEV to the maxima of `blocks` blocks.
DesignPtr make_maxima_design(const DistributionPtr& parent, double blocks, double block_size);

}  // namespace tailsim
