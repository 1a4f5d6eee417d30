#include <tailsim/analysis/standings.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <tailsim/analysis/cells/selection.hpp>
#include <tailsim/analysis/numbers.hpp>

namespace tailsim {
namespace {

/// One method's record.
struct Record {
  std::size_t cell = 0;
  double entered = 0;
  double best = 0;
  double tied = 0;
  double failing = 0;
  /// Distances from the ideal value, or where there is none, ratios to the winner.
  std::vector<double> scores;
};

std::vector<Record> records_of(const CellFrame& frame, const std::vector<Contest>& contests) {
  const Column& method = frame.at("method");
  std::map<Column::Code, Record> by_method;
  for (const Contest& contest : contests) {
    const Cell& winner = frame.cells()[contest.winner];
    for (std::size_t i = 0; i < contest.cells.size(); ++i) {
      const Cell& cell = frame.cells()[contest.cells[i]];
      Record& record = by_method[method.code(contest.cells[i])];
      record.cell = contest.cells[i];
      record.entered += 1;
      record.best += contest.ranks[i] == Rank::best ? 1 : 0;
      record.tied += contest.ranks[i] == Rank::other ? 0 : 1;
      record.failing += fails_often(cell) ? 1 : 0;
      if (ideal_value(cell)) {
        record.scores.push_back(shortfall(cell).value_or(0));
      } else if (winner.value > 0) {
        record.scores.push_back(cell.value / winner.value);
      }
    }
  }
  std::vector<Record> records;
  records.reserve(by_method.size());
  for (auto& entry : by_method) records.push_back(std::move(entry.second));
  std::stable_sort(records.begin(), records.end(), [](const Record& a, const Record& b) {
    return a.best / a.entered > b.best / b.entered;
  });
  return records;
}

/// A method may lead because its hardest samples are left out, so that is shown beside its record.
void add_failures(const std::vector<Record>& records, TextTable& table) {
  if (std::ranges::none_of(records, [](const Record& record) { return record.failing > 0; }))
    return;
  table.header.emplace_back("over 10% failed in");
  table.align.resize(table.header.size(), Align::right);
  for (std::size_t i = 0; i < records.size(); ++i) {
    table.rows[i].resize(table.header.size());
    table.rows[i].back() = format_percent(records[i].failing / records[i].entered);
  }
}

}  // namespace

Standings::Standings(const CellFrame& frame, const Labels& labels, const std::string& measure,
                     std::string title)
    : frame_(&frame),
      labels_(&labels),
      title_(std::move(title)),
      contests_(contests(frame, Selection(frame, {{"measure", {measure}}}).cells())) {}

std::string Standings::title() const {
  return title_ + ", over " + counted(contests_.size(), "setting");
}

TextTable Standings::table() const {
  const std::optional<double> ideal = ideal_value(frame_->cells()[contests_[0].winner]);
  const bool is_distance = ideal.has_value();
  const bool has_units = ideal == 0.0;  // The biases of different targets cannot be pooled.
  const auto score = [&](double x) {
    return is_distance ? fmt::format("{:#.2g}", x) : fmt::format("{:.2f}", x);
  };
  TextTable table{.header = {"method", "best in", "best or tied",
                             is_distance ? "median gap" : "median ÷ best", "worst"},
                  .align = {Align::left, Align::right, Align::right, Align::right, Align::right}};
  if (has_units) table.header.resize(3);
  std::vector<Record> records = records_of(*frame_, contests_);
  for (Record& record : records) {
    std::vector<std::string>& row = table.rows.emplace_back();
    row = {labels_->value(frame_->at("method"), record.cell),
           format_percent(record.best / record.entered),
           format_percent(record.tied / record.entered)};
    std::vector<double>& scores = record.scores;
    if (has_units || scores.empty()) continue;
    std::sort(scores.begin(), scores.end());
    row.push_back(score((scores[(scores.size() - 1) / 2] + scores[scores.size() / 2]) / 2));
    row.push_back(scores.back() < 1000 ? score(scores.back())
                                       : fmt::format("{:.1e}", scores.back()));
  }
  add_failures(records, table);
  return table;
}

CellList Standings::winners() const {
  CellList cells;
  for (const Contest& contest : contests_) {
    for (std::size_t i = 0; i < contest.cells.size(); ++i) {
      if (contest.ranks[i] == Rank::best) cells.push_back(contest.cells[i]);
    }
  }
  return cells;
}

Columns Standings::axes() const {
  const CellList winners = this->winners();
  const Column& distribution = frame_->at("distribution");
  const std::vector<CellList> by_distribution = partition(winners, {&distribution});
  Columns axes = frame_->named({"target", "level", "distribution"});
  std::erase_if(axes, [&](const Column* column) { return !varies(*column, winners); });
  for (const Column* column : frame_->coordinates()) {
    if (varies_within(*column, by_distribution)) axes.push_back(column);
  }
  return axes;
}

std::vector<Lead> Standings::leads_along(const Column& axis) const {
  const Column& method = frame_->at("method");
  std::map<Column::Code, double> settings_at;
  for (const Contest& contest : contests_) settings_at[axis.code(contest.winner)] += 1;

  std::vector<Lead> leads;
  std::vector<Column::Code> stretch;
  double wins = 0;
  double settings = 0;
  for (const CellList& best : Selection(*frame_, {}).group(winners(), {&axis})) {
    const Column::Code value = axis.code(best[0]);
    if (value == Column::kEmpty) continue;
    const std::vector<CellList> by_method = partition(best, {&method});
    const CellList& most =
        *std::max_element(by_method.begin(), by_method.end(),
                          [](const CellList& a, const CellList& b) { return a.size() < b.size(); });
    if (leads.empty() || method.code(leads.back().winner) != method.code(most[0])) {
      leads.push_back({.winner = most[0]});
      stretch.clear();
      wins = settings = 0;
    }
    stretch.push_back(value);
    wins += most.size();
    settings += settings_at[value];
    leads.back().values = labels_->list(axis, stretch);
    leads.back().share = wins / settings;
  }
  if (leads.size() == 1) leads[0].values = "all";
  return leads;
}

std::vector<Standings> chief_standings(const CellFrame& frame, const Labels& labels) {
  std::vector<Standings> all = {
      {frame, labels, "rmse", "Lowest RMSE"},
      {frame, labels, "bias", "Least bias"},
      {frame, labels, "coverage", "Coverage closest to nominal"},
      {frame, labels, "mean_width", "Shortest intervals, whatever their coverage"}};
  std::erase_if(all, [](const Standings& standings) { return standings.empty(); });
  return all;
}

}  // namespace tailsim
