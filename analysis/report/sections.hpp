#pragma once

#include <string>
#include <vector>

#include <tailsim/analysis/cells/labels.hpp>
#include <tailsim/analysis/html/page.hpp>
#include <tailsim/analysis/report/report.hpp>

namespace tailsim {

void add_agreement(HtmlPage& page, const CellFrame& frame, const Comparison& comparison);
void add_standings(HtmlPage& page, const CellFrame& frame, const Labels& labels);
void add_cautions(HtmlPage& page, const ReportSource& source, const Labels& labels);
void add_tables(HtmlPage& page, const ReportSource& source, const Presentation& presentation,
                std::vector<std::string>& notices);

/// A verdict's colour and meaning.
std::string verdict_key(Verdict verdict, const std::string& words);

/// Shows at most a few hundred rows, and says how many more there are.
void add_long_table(HtmlPage& page, TextTable table);

}  // namespace tailsim
