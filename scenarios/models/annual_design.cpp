#include <tailsim/scenarios/models/annual_design.hpp>

#include <utility>

#include <tailsim/scenarios/limits.hpp>

namespace tailsim {
namespace {

Frame annual_frame(Frame frame, const Options& options) {
  frame.family = Family::gev;
  frame.per_year = options.number("per_year");
  frame.rate = 1 / frame.per_year;
  return frame;
}

TrueModel annual_maximum(const DesignContext& context, double trend) {
  TrueModel model{context.parent->gev_of_maximum(context.options.number("per_year")),
                  context.parent->as_gev().has_value()};
  model.parameters.trend = trend;
  return model;
}

LevelMap parent_levels(const DistributionPtr& parent, double per_year) {
  return [parent, per_year](std::span<double> rates) {
    for (double& rate : rates) rate /= per_year;
    parent->from_exponentials(rates);
  };
}

}  // namespace

AnnualDesign::AnnualDesign(const DesignContext& context, Frame frame, double sample_size,
                           double trend)
    : ParentDesign(context.parent, annual_frame(std::move(frame), context.options),
                   annual_maximum(context, trend), sample_size),
      levels_(context.parent->as_gev()
                  ? gev_levels(true_parameters())
                  : parent_levels(context.parent, context.options.number("per_year"))),
      earlier_maxima_(context.options.integer("earlier_maxima")) {}

double AnnualDesign::level(double rate) const {
  return parent().quantile(Probability::from_log_below(-rate / frame().per_year));
}

std::vector<OptionSpec> with_annual_options(std::vector<OptionSpec> options) {
  options.push_back({.name = "earlier_maxima",
                     .summary = "Earlier years, of which only the maximum is known",
                     .type = OptionType::integer,
                     .fallback = "0",
                     .above = -1,
                     .below = kMaxSampleSize + 1.0});
  options.push_back({.name = "per_year",
                     .summary = "Observations of the parent in a year",
                     .fallback = "1",
                     .above = 0,
                     .below = kMaxObservations + 1.0});
  return options;
}

}  // namespace tailsim
