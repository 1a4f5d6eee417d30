#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>

#include <tailsim/analysis/compare/comparison.hpp>
#include <tailsim/analysis/tables/table.hpp>

namespace tailsim {

/// The published values to show in a table.
struct Overlay {
  const Comparison* comparison = nullptr;
  std::unordered_map<std::size_t, std::size_t> rows;  ///< A published row, by cell.
};

/// The table with its legend. An entry of the overlay has the printed value below ours, its
/// verdict's colour, and for a difference a letter that leads to the cause.
std::string table_as_html(const Table& table, const Overlay& overlay);

}  // namespace tailsim
