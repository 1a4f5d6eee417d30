#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include <tailsim/estimators/likelihood/inference.hpp>
#include <tailsim/estimators/likelihood/model.hpp>
#include <tailsim/estimators/likelihood/profile_method.hpp>

namespace tailsim::profiling {

/// One way of drawing inference from a profile path.
struct PathRecipe {
  std::string name;
  std::string summary;
  std::string reference;
  Inference infer = nullptr;
  bool estimator = true;
  bool interval = true;
  bool needs_regular_path = true;
  bool levels_only = false;  ///< Whether it refuses every target that is not a LevelTarget.
};

/// Adds the recipe's estimator and interval for a model. All such methods of one model share each
/// sample's fit and each target's path.
void add_path_method(Registry& registry, const LikelihoodModel& model, const PathRecipe& recipe);

}  // namespace tailsim::profiling
