#pragma once

#include <span>

#include <tailsim/estimators/likelihood/path.hpp>

// Estimates and confidence limits from one path. A limit is the first crossing of the critical
// value outward from the estimate, and the end of the target's range if there is none.
namespace tailsim::profiling {

/// Values of ψ; NaN where a fit failed.
struct Bounds {
  double lower = kNan;
  double upper = kNan;
};

/// A value of ψ, or why there is none.
struct Inferred {
  double estimate = kNan;
  Status status = Status::ok;
};

/// Gives the estimate, and the bounds for each critical value. Only infer_profile takes a path that
/// is not regular.
using Inference = Inferred (*)(Path& path, std::span<const double> critical_values,
                               std::span<Bounds> bounds);

Inferred infer_profile(Path& path, std::span<const double> critical_values,
                       std::span<Bounds> bounds);
Inferred infer_tem(Path& path, std::span<const double> critical_values, std::span<Bounds> bounds);
Inferred infer_severini_tem(Path& path, std::span<const double> critical_values,
                            std::span<Bounds> bounds);
Inferred infer_severini_cov(Path& path, std::span<const double> critical_values,
                            std::span<Bounds> bounds);

/// Only an estimate.
Inferred infer_tem_as_published(Path& path, std::span<const double> critical_values,
                                std::span<Bounds> bounds);
/// For a level of a GEV.
Inferred infer_severini_cov_as_published(Path& path, std::span<const double> critical_values,
                                         std::span<Bounds> bounds);

}  // namespace tailsim::profiling
