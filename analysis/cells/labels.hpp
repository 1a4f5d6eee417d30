#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <utility>

#include <tailsim/analysis/cells/frame.hpp>
#include <tailsim/scenarios/presentation.hpp>

namespace tailsim {

/// The words for a result's columns and values.
class Labels {
 public:
  explicit Labels(const CellFrame& frame, const Wording& wording = {});

  const std::string& heading(const Column& column) const;
  std::string label(const Column& column, Column::Code code) const;
  /// The label of the cell's value in the column.
  std::string value(const Column& column, std::size_t cell) const {
    return label(column, column.code(cell));
  }
  /// The same where no heading is near: "n = 50" for a number, but "mle".
  std::string phrase(const Column& column, std::size_t cell) const;
  /// The phrases of the columns that the cell fills: "gpd, shape = 0.2, n = 50".
  std::string describe(const Columns& columns, std::size_t cell) const;
  /// The same as a caption: "rmse of shape; gpd, n = 50".
  std::string caption(Columns columns, std::size_t cell) const;
  /// Values in their order, with runs shortened: "shape, quantile(0.5) to quantile(0.9)".
  std::string list(const Column& column, const std::vector<Column::Code>& codes) const;

 private:
  const CellFrame& frame_;
  std::map<const Column*, std::string> headings_;
  std::map<std::pair<const Column*, Column::Code>, std::string> labels_;
};

}  // namespace tailsim
