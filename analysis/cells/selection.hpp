#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <tailsim/analysis/cells/frame.hpp>
#include <tailsim/scenarios/presentation.hpp>

namespace tailsim {

/// The cells that filters keep, and the order that they ask for. Otherwise it is Column::Order.
class Selection {
 public:
  /// Throws InputError for an unknown column; a value that no cell has is passed over.
  Selection(const CellFrame& frame, const Where& where, const std::vector<Where>& parts = {});

  const CellFrame& frame() const { return *frame_; }
  const CellList& cells() const { return cells_; }
  bool constrains(const Column& column) const;

  /// Those of its cells that pass.
  Selection keep(const std::function<bool(const Cell&)>& passes) const;

  /// As partition(), but in order: by the first column, within that by the second, and so on.
  std::vector<CellList> group(const CellList& cells, const Columns& columns) const;

  /// The columns to show beside `placed` so that no two cells fall in one place and nothing that
  /// a reader must know is hidden, outermost first.
  Columns also_needed(const Columns& placed) const;

  /// The columns that have one value throughout, if that is worth a mention.
  Columns constants() const;

 private:
  /// For each filtered column, the place of each code among the filter's values.
  using Places = std::map<const Column*, std::vector<std::size_t>>;
  struct Parts {
    Places common;  ///< Its order prevails.
    std::vector<Places> places;
    std::vector<std::uint32_t> of_cell;
  };

  std::vector<CellList> group_by(const CellList& cells, const Column& column) const;

  const CellFrame* frame_;
  std::shared_ptr<const Parts> parts_;
  CellList cells_;
};

/// Reads "key=value,value". Throws InputError, with suggestions, for what the result lacks.
Filter parse_filter(const CellFrame& frame, const std::string& text);

}  // namespace tailsim
