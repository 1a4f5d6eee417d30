#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include <tailsim/core/distributions/catalogue.hpp>
#include <tailsim/scenarios/designs/catalogue.hpp>
#include <tailsim/scenarios/reader/axis.hpp>

namespace tailsim {

struct GridPoint {
  NamedValues coordinates;
  std::string key;
  DesignPtr design;
  bool can_be_drawn = false;  ///< False where n is infinite or left out.
  std::vector<std::string> notes;
};

/// The parents made so far, by name and parameters: scenarios share them, and so their tables.
using ParentCache = std::map<std::string, DistributionPtr>;

/// The scenarios of one group. Its size is known before any of them is made.
class Grid {
 public:
  /// The group must outlive the grid.
  explicit Grid(const YamlNode& group);

  const YamlNode& group() const { return *group_; }
  const DesignEntry& design() const { return *design_; }
  std::size_t size() const { return size_; }

  /// Visits parent by parent, with the axis that is written last changing fastest.
  void for_each(ParentCache& parents, const std::function<void(GridPoint)>& visit) const;

 private:
  enum class Role { parameter, n, design_option };

  struct Axis {
    std::string name;
    Role role = Role::parameter;
    const YamlNode* node = nullptr;
    const OptionSpec* spec = nullptr;  ///< Null for n.
    std::vector<AxisValue> values;  ///< Read only once the whole study is known to be small enough.
  };

  /// One entry of `distribution`, with the axes that apply to it.
  struct Block {
    const YamlNode* node = nullptr;
    const DistributionEntry* parent = nullptr;
    std::vector<Axis> axes;
    std::size_t size = 1;
  };

  void check_keys() const;
  void find_axes(Block& block) const;
  void add_axis(Block& block, Axis axis) const;
  void read_values(Block& block) const;
  GridPoint make_point(const Block& block, std::size_t index, ParentCache& parents) const;

  const YamlNode* group_;
  const DesignEntry* design_;
  std::vector<Block> blocks_;
  std::size_t size_ = 0;
};

}  // namespace tailsim
