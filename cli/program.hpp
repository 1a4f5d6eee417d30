#pragma once

#include <memory>
#include <string>

#include <tailsim/estimators/plain_method.hpp>

namespace tailsim {

class Registry;

/// The whole tailsim command line, to which a user's `main` can add methods.
class Program {
 public:
  /// Starts with the built-in methods.
  Program();
  ~Program();

  // Each throws std::invalid_argument for a name that is taken, or an unknown model.
  void add_estimator(const MethodInfo& info, const FitFunction& function);
  void add_estimator(const MethodInfo& info, const EstimateFunction& function);
  void add_interval(const MethodInfo& info, const IntervalFunction& function);

  /// A registered estimator to build on, such as "mle" or "lme(r=-0.25)".
  FitFunction estimator(const std::string& name, const std::string& model = "gpd") const;

  /// Returns the exit status.
  int run(int argc, const char* const* argv) const;

 private:
  std::unique_ptr<Registry> registry_;
};

}  // namespace tailsim
