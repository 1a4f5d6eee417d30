#include <tailsim/estimators/likelihood/profile_values.hpp>

#include <algorithm>
#include <cmath>

#include <tailsim/core/roots.hpp>
#include <tailsim/estimators/likelihood/statistics.hpp>

namespace tailsim::profiling {
namespace {

/// The first position at which the target reaches this value.
std::optional<double> position_of(const Path& path, double value) {
  const Axis& axis = path.constraint().axis;
  const auto excess = [&](double position) {
    const double reached = path.value(position);
    return reached == kInfinity ? kInfinity : reached - value;
  };
  if (value != kInfinity) return find_root(excess, axis.first, axis.last);
  const bool attainable = path.target().form() == Target::Form::endpoint;
  return attainable ? std::optional(axis.position(0)) : std::nullopt;
}

ProfileValue profile_at(Path& path, ModifiedRoot* modified, double value) {
  const std::optional<double> position = position_of(path, value);
  if (!position) return {Status::no_solution};
  const std::optional<Node> node = path.solve(*position);
  if (!node) return {Status::not_converged};
  const Likelihood::Point maximum = path.profile(*node);
  return {.parameters = path.sample().likelihood().units().restore(maximum.parameters),
          .log_likelihood = maximum.value,
          .root = path.root(*position, maximum.value),
          .modified_root = modified != nullptr ? modified->read(*node).value : kNan};
}

}  // namespace

std::vector<ProfileValue> profile_values(FittedSample& sample, const Target& target,
                                         std::span<const double> values) {
  std::vector<ProfileValue> profile(values.size(), {sample.status()});
  if (sample.status() != Status::ok) return profile;
  Path path(sample, TargetPtr(TargetPtr(), &target));  // Borrowed, as the path ends here.
  if (path.status() != Status::ok) return std::vector<ProfileValue>(values.size(), {path.status()});

  std::optional<ModifiedRoot> modified;
  if (path.regular()) modified.emplace(path);
  std::transform(values.begin(), values.end(), profile.begin(), [&](double value) {
    return profile_at(path, modified ? &*modified : nullptr, value);
  });
  return profile;
}

}  // namespace tailsim::profiling
