#include <tailsim/scenarios/designs/parent_design.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include <tailsim/core/error.hpp>
#include <tailsim/core/sampling.hpp>
#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/limits.hpp>

namespace tailsim {

ParentDesign::ParentDesign(const DistributionPtr& parent, Frame frame, const TrueModel& model,
                           double sample_size)
    : frame_(std::move(frame)),
      exact_(parent, model, Truth::exact),
      penultimate_(parent, model, Truth::penultimate),
      sample_size_(sample_size) {}

void check_sample_size(double size, std::string_view values) {
  if (std::isinf(size) || (size >= kMinSampleSize && size <= kMaxSampleSize)) return;
  throw InputError(fmt::format("too {} {} ({}): a model is fitted to between {} and {}",
                               size < kMinSampleSize ? "few" : "many", values, format_number(size),
                               kMinSampleSize, kMaxSampleSize));
}

void draw_largest(const Stream& first, const Distribution& parent, std::size_t n, double block_size,
                  std::span<double> panel) {
  draw_sorted_exponentials(first, n, panel);
  const double rate = 1 / block_size;
  for (double& value : panel) value *= rate;
  parent.from_exponentials(panel);

  const std::size_t rows = panel.size() / kLanes;
  for (std::size_t row = 0; row < rows / 2; ++row) {
    const auto upper = panel.subspan(row * kLanes, kLanes);
    std::swap_ranges(upper.begin(), upper.end(), &panel[(rows - 1 - row) * kLanes]);
  }
}

}  // namespace tailsim
