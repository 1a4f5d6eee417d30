#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <tailsim/core/options.hpp>
#include <tailsim/estimators/frame.hpp>
#include <tailsim/estimators/method.hpp>

namespace tailsim {

class Registry;

enum class MethodKind { estimator, interval };

/// What a method is made from. The references last only while it is being made.
struct MethodContext {
  const Options& options;
  const Frame& frame;
  const Registry& registry;  ///< For methods built on another estimator.
  std::string key;           ///< The name with the changed options: "lme(r=-0.25)".
};

/// A method as the registry knows it. Entries may share a name if they differ in kind or models.
struct MethodEntry {
  MethodKind kind = MethodKind::estimator;
  std::string name;
  std::vector<std::string> models;  ///< The values of Frame::model that it applies to.
  std::string summary;
  std::string reference;
  std::vector<OptionSpec> options;
  std::function<MethodPtr(const MethodContext&)> make;
};

struct TargetEntry {
  std::string name;
  std::string arguments;  ///< As shown in help: "p" for quantile(p).
  std::string summary;
  /// Throws InputError for bad arguments, or where the frame has no such target.
  std::function<TargetPtr(const Call&, const Frame&)> make;
};

/// A method ready to apply.
struct NamedMethod {
  MethodKind kind = MethodKind::estimator;
  std::string key;    ///< As MethodContext::key: what it computes.
  std::string label;  ///< What tables call it; its name unless the user gives another.
  MethodPtr method;
};

/// Every method and target, by name. Look-ups throw an InputError that names the alternatives.
class Registry {
 public:
  /// Throws std::invalid_argument for a name that is taken or is not an identifier.
  void add(MethodEntry entry);
  void add(TargetEntry entry);

  const std::vector<MethodEntry>& methods() const { return methods_; }
  const std::vector<TargetEntry>& targets() const { return targets_; }

  NamedMethod make_method(MethodKind kind, const Call& call, const Frame& frame) const;
  /// For text such as "mle(boundary=accept)"; refuses an estimator that fits no parameters.
  std::shared_ptr<const ParameterEstimator> make_parameter_estimator(std::string_view text,
                                                                     const Frame& frame) const;
  TargetPtr make_target(std::string_view text, const Frame& frame) const;

  /// What `all` means: the names of the model's methods, the `_as_published` ones aside.
  std::vector<std::string> all(MethodKind kind, const Frame& frame) const;

 private:
  std::vector<MethodEntry> methods_;
  std::vector<TargetEntry> targets_;
};

/// A registry of the methods and targets that come with tailsim.
Registry builtin_registry();

}  // namespace tailsim
