#pragma once

#include <memory>
#include <string>
#include <vector>

#include <tailsim/core/distributions/distribution.hpp>
#include <tailsim/core/options.hpp>
#include <tailsim/scenarios/design.hpp>

namespace tailsim {

using DesignPtr = std::shared_ptr<const Design>;

/// What a design is made from. The references last only while it is being made.
struct DesignContext {
  DistributionPtr parent;
  /// Observations of the parent. Infinite where the study says so or gives none, and then nothing
  /// is drawn; infinite too in a design without `n`.
  double n = kInfinity;
  const Options& options;
  std::vector<std::string>& notes;  ///< For warnings to the user.
};

struct DesignEntry {
  /// A group chooses the design by `design: NAME`, which becomes a coordinate, unless it is
  /// `implied`: such a design is chosen by its first option, or by default if it has none.
  std::string name;
  std::string summary;
  std::string reference;
  /// Keys of a group, and so grid axes and coordinates. Their names must differ from those of the
  /// parents' parameters.
  std::vector<OptionSpec> options;
  /// Throws InputError for a parent or a size that will not do.
  DesignPtr (*make)(const DesignContext&) = nullptr;
  bool implied = false;
  bool has_n = true;
  std::vector<std::string> extra_targets;  ///< Default targets beyond the family's parameters.
};

const std::vector<DesignEntry>& design_catalogue();

DesignEntry plain_design();
DesignEntry block_maxima_design();
DesignEntry exceedances_design();
/// Those of scenarios/models.
void add_model_designs(std::vector<DesignEntry>& catalogue);

}  // namespace tailsim
