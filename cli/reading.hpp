#pragma once

#include <string>
#include <vector>

#include <tailsim/analysis/cells/frame.hpp>
#include <tailsim/analysis/report/report.hpp>
#include <tailsim/cli/command.hpp>
#include <tailsim/scenarios/presentation.hpp>

// What the commands that show a result's cells have in common.
namespace tailsim {

Argument result_argument(std::string& path);
Argument where_argument(std::vector<std::string>& filters);

/// Reads the values of --where; those for one column are alternatives.
Where parse_where(const CellFrame& frame, const std::vector<std::string>& filters);

/// The place of `value` among `choices`. Throws InputError for any other value.
std::size_t choose(const std::string& what, const std::string& value,
                   const std::vector<std::string>& choices);

/// Compares with a published file and prints its warnings. Throws InputError if none of its values
/// was computed.
Comparison compare_with_file(const CellFrame& frame, const std::string& path,
                             const Console& console);

/// Writes the report on the result in the file `path`, and prints its notices as warnings.
void report_result(ReportSource source, const std::string& path, const std::string& page,
                   const Console& console);

ExitStatus exit_status(const Comparison& comparison);

}  // namespace tailsim
