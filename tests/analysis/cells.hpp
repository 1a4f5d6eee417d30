#pragma once

#include <string>
#include <vector>

#include <tailsim/core/text/strings.hpp>
#include <tailsim/scenarios/cell.hpp>

// Cells with chosen values, so that what is made of them can be worked out by hand.
namespace tailsim::test {

/// Markup, formulas and commands of every format, in one label.
inline const std::string kHostileLabel =
    "=1+1 <script>alert('x')</script> &amp; \"$x^2$\" \\input{/etc/passwd} `date` @m | *b* _i_ %#";

inline Cell gpd_cell(double shape, int n, const std::string& method, const std::string& measure,
                     double value, double mcse = 0.01) {
  return {.scenario = static_cast<std::size_t>(1000 * n + 100 * (shape + 1)),
          .coordinates = {{"distribution", "gpd"},
                          {"shape", format_number(shape)},
                          {"scale", "1"},
                          {"n", std::to_string(n)}},
          .method = method,
          .target = "shape",
          .measure = measure,
          .value = value,
          .mcse = mcse,
          .replicates = 1000};
}

inline Cell interval_cell(double level, const std::string& method, const std::string& measure,
                          double value, double mcse = 0.01) {
  Cell cell = gpd_cell(0, 20, method, measure, value, mcse);
  cell.level = level;
  return cell;
}

/// The RMSE of `a` is 0.5 + shape and that of `b` is 0.6, both halved at n = 50.
inline std::vector<Cell> crossing_methods() {
  std::vector<Cell> cells;
  for (const double shape : {-0.2, 0.0, 0.2, 0.4}) {
    for (const int n : {15, 50}) {
      const double factor = n == 15 ? 1 : 0.5;
      cells.push_back(gpd_cell(shape, n, "a", "rmse", factor * (0.5 + shape)));
      cells.push_back(gpd_cell(shape, n, "b", "rmse", factor * 0.6));
    }
  }
  return cells;
}

inline std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += part.size())
    ++count;
  return count;
}

}  // namespace tailsim::test
