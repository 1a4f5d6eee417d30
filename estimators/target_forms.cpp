#include <tailsim/estimators/target_forms.hpp>

#include <tailsim/core/constants.hpp>
#include <tailsim/core/shape_transform.hpp>

namespace tailsim {
namespace {

Parameters at_time(Parameters parameters, double time) {
  parameters.location += parameters.trend * time;
  return parameters;
}

}  // namespace

double LevelTarget::value(const Parameters& parameters) const {
  return at_time(parameters, time()).location + parameters.scale * growth(parameters.shape).value;
}

Gradient LevelTarget::gradient(const Parameters& parameters) const {
  const Jet g = growth(parameters.shape);
  return {1, g.value, parameters.scale * g.first, time()};
}

double LevelTarget::shape_limit() const {
  return kInfinity;
}

double ProbabilityTarget::value(const Parameters& parameters) const {
  const double z = standardise(level(), at_time(parameters, time()));
  return probability(to_reduced(parameters.shape, z)).value;
}

Gradient ProbabilityTarget::gradient(const Parameters& parameters) const {
  const double z = standardise(level(), at_time(parameters, time()));
  const Jet y = to_reduced_jet(parameters.shape, z);
  if (std::isinf(y.value)) return {};
  const double slope = probability(y.value).first;
  const double by_location = -slope / (parameters.scale * (1 + parameters.shape * z));
  return {by_location, by_location * z, slope * y.first, by_location * time()};
}

}  // namespace tailsim
