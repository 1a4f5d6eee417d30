#include <cmath>

#include <tailsim/core/sampling.hpp>
#include <tailsim/scenarios/designs/parent_design.hpp>
#include <tailsim/scenarios/limits.hpp>

namespace tailsim {
namespace {

class BlockMaxima final : public ParentDesign {
 public:
  BlockMaxima(const DistributionPtr& parent, double blocks, double block_size)
      : ParentDesign(parent, {.model = "gev", .family = Family::gev, .rate = 1 / block_size},
                     {parent->gev_of_maximum(block_size), parent->as_gev().has_value()}, blocks),
        block_size_(block_size) {}

  void draw(const Stream& first, Batch& batch) const override {
    const std::span<double> panel = batch.fill_panel(rows());
    if (population(Truth::exact).model_is_exact()) {
      draw_sorted_gev(first, true_parameters(), panel);
    } else {
      draw_largest(first, parent(), rows(), block_size_, panel);
    }
  }

 private:
  double block_size_;
};

DesignPtr make_block_maxima(const DesignContext& context) {
  const double block_size = context.options.number("block_size");
  const double blocks = std::floor(context.n / block_size);
  check_sample_size(blocks, "maxima");
  if (blocks * block_size < context.n) {
    context.notes.emplace_back(
        "block_size does not divide n, so the observations after the last whole block are unused");
  }
  return make_maxima_design(context.parent, blocks, block_size);
}

}  // namespace

DesignPtr make_maxima_design(const DistributionPtr& parent, double blocks, double block_size) {
  return std::make_shared<BlockMaxima>(parent, blocks, block_size);
}

DesignEntry block_maxima_design() {
  return {.name = "block_maxima",
          .summary = "Fit a GEV to the maxima of n/block_size blocks",
          .reference = "Gumbel (1958)",
          .options = {{.name = "block_size",
                       .summary = "Observations in a block; a GEV is fitted to the blocks' maxima",
                       .type = OptionType::integer,
                       .above = 0,
                       .below = kMaxObservations + 1.0}},
          .make = make_block_maxima,
          .implied = true};
}

}  // namespace tailsim
