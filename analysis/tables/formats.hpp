#pragma once

#include <string>

#include <tailsim/analysis/tables/table.hpp>

// A table in each format. Whatever a study calls things stays text in all of them.
namespace tailsim {

std::string table_as_text(const Table& table);
std::string table_as_markdown(const Table& table);
/// A `table` environment that needs only the booktabs package.
std::string table_as_latex(const Table& table);
/// At full precision, with each error in a column of its own.
std::string table_as_csv(const Table& table);

}  // namespace tailsim
