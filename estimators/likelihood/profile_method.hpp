#pragma once

#include <span>
#include <vector>

#include <tailsim/estimators/method.hpp>

namespace tailsim {

/// The profile likelihood of a target at one value ψ. The numbers are NaN unless the status is ok.
struct ProfileValue {
  Status status = Status::ok;
  Parameters parameters;         ///< The maximum-likelihood estimate given ψ.
  double log_likelihood = kNan;  ///< ℓₚ(ψ)
  double root = kNan;            ///< R(ψ), which is positive below the estimate.
  double modified_root = kNan;   ///< R*(ψ); NaN if the estimate is not an interior maximum.
};

/// What `profile`, `tem` and Severini's methods have in common. Reach it by a dynamic_cast of the
/// Method that the registry makes.
class ProfileMethod : public Method {
 public:
  /// The profile at each of `values`, for a target that refusal() accepts. A value that the target
  /// cannot take has Status::no_solution.
  virtual std::vector<ProfileValue> profile(const Sample& sample, const Target& target,
                                            std::span<const double> values) const = 0;
};

}  // namespace tailsim
