// All n observations are fitted: by a GEV if the parent is one, and otherwise by a GPD whose
// threshold is the parent's lower end point.

#include <cmath>

#include <tailsim/core/error.hpp>
#include <tailsim/core/sampling.hpp>
#include <tailsim/scenarios/designs/parent_design.hpp>

namespace tailsim {
namespace {

/// The penultimate approximation breaks down at the lower end point, so another parent than the
/// GPD has no true scale or shape.
TrueModel true_gpd(const Distribution& parent) {
  if (const std::optional<Parameters> exact = parent.as_gpd()) return {*exact, true};
  return {{.location = parent.lower_endpoint(), .scale = kNan, .shape = kNan}, false};
}

class WholeSample final : public ParentDesign {
 public:
  WholeSample(const DistributionPtr& parent, double n)
      : ParentDesign(parent, Frame{}, true_gpd(*parent), n) {}

  void draw(const Stream& first, Batch& batch) const override {
    const std::span<double> panel = batch.fill_panel(rows());
    const Parameters parameters = true_parameters();
    if (population(Truth::exact).model_is_exact()) {
      draw_sorted_gpd(first, parameters, panel);
    } else {
      draw_largest(first, parent(), rows(), 1, panel);
      for (double& value : panel) value -= parameters.location;
    }
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      batch.set_threshold(lane, parameters.location);
    }
  }
};

DesignPtr make_plain(const DesignContext& context) {
  check_sample_size(context.n, "observations n");
  const Distribution& parent = *context.parent;
  if (parent.as_gev()) return make_maxima_design(context.parent, context.n, 1);

  if (std::isfinite(context.n) && !parent.as_gpd()) {
    if (std::isinf(parent.lower_endpoint())) {
      throw InputError(
          "this parent has no lower bound, so a GPD cannot be fitted to its whole sample; add "
          "exceedances or block_size");
    }
    context.notes.emplace_back(
        "a GPD fitted to the whole sample of another parent has no true shape or scale; ask for "
        "targets such as quantile(0.99), or add exceedances");
  }
  return std::make_shared<WholeSample>(context.parent, context.n);
}

}  // namespace

DesignEntry plain_design() {
  return {.name = "plain",
          .summary = "Fit all n observations: by a GEV for gev and gumbel, otherwise by a GPD",
          .make = make_plain,
          .implied = true};
}

}  // namespace tailsim
