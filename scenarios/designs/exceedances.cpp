// The k largest of n observations, less the threshold u = x₍ₙ₋ₖ₎ + (k/n)(x₍ₙ₋ₖ₊₁₎ − x₍ₙ₋ₖ₎), which
// is the sample quantile at 1 − k/n. Methods treat u and k/n as fixed.

#include <cmath>
#include <vector>

#include <fmt/core.h>

#include <tailsim/core/error.hpp>
#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/designs/parent_design.hpp>
#include <tailsim/scenarios/limits.hpp>

namespace tailsim {
namespace {

class Exceedances final : public ParentDesign {
 public:
  Exceedances(const DistributionPtr& parent, double n, double k)
      : ParentDesign(parent, {.rate = k / n},
                     {parent->gpd_above(k / n), parent->as_gpd().has_value()}, k),
        n_(static_cast<std::size_t>(n)) {}

  void draw(const Stream& first, Batch& batch) const override {
    const auto& largest =
        batch.shared<std::vector<double>>(hash_text("largest"), [&](std::vector<double>& values) {
          values.resize((rows() + 1) * kLanes);
          draw_largest(first, parent(), n_, 1, values);
        });

    PerLane<double> thresholds;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      thresholds[lane] = std::lerp(largest[lane], largest[kLanes + lane], frame().rate);
    }
    const std::span<double> panel = batch.fill_panel(rows());
    for (std::size_t i = 0; i < panel.size(); ++i) {
      panel[i] = largest[kLanes + i] - thresholds[i % kLanes];
    }
    for (std::size_t lane = 0; lane < kLanes; ++lane) batch.set_threshold(lane, thresholds[lane]);
  }

 private:
  std::size_t n_;
};

DesignPtr make_exceedances(const DesignContext& context) {
  const double k = context.options.number("exceedances");
  if (std::isinf(context.n)) {
    throw InputError("exceedances needs a finite n, as the threshold is the quantile 1 − k/n");
  }
  if (k >= context.n) {
    throw InputError(fmt::format("exceedances ({}) must be less than n ({})", format_number(k),
                                 format_number(context.n)));
  }
  return std::make_shared<Exceedances>(context.parent, context.n, k);
}

}  // namespace

DesignEntry exceedances_design() {
  return {.name = "threshold",
          .summary = "Fit a GPD to the largest observations, above a sample quantile",
          .reference = "Davison & Smith (1990)",
          .options = {{.name = "exceedances",
                       .summary = "How many of the n observations lie above the threshold; a GPD "
                                  "is fitted to their excesses",
                       .type = OptionType::integer,
                       .above = kMinSampleSize - 1.0,
                       .below = kMaxSampleSize + 1.0}},
          .make = make_exceedances,
          .implied = true};
}

}  // namespace tailsim
