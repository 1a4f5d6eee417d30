#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace tailsim {

/// Replicates are tallied this many at a time.
inline constexpr std::size_t kChunk = 256;

using ChunkColumn = std::array<double, kChunk>;

/// One method's answers, in units of Outcomes' unit.
struct AnswerColumns {
  ChunkColumn error;  ///< The estimate less the true value (less 0 where that is not finite).
  ChunkColumn std_error;
  ChunkColumn lower;
  ChunkColumn upper;
  ChunkColumn infeasible;  ///< 1 where the fitted support leaves out a sample value, otherwise 0.
};

/// The replicates of a chunk that count for a track: not excluded, and not failed. Quantities are
/// divided by a power of two near the true value, so that their fourth powers stay in range.
struct Outcomes {
  std::size_t count = 0;
  double truth = 0;
  double level = 0;
  AnswerColumns own;
  AnswerColumns baseline;
};

/// Up to three numbers a replicate, for some of a chunk's replicates.
class Rows {
 public:
  static constexpr std::size_t kMaxWidth = 3;

  void add(double x, double y = 0, double z = 0) {
    columns_[0][size_] = x;
    columns_[1][size_] = y;
    columns_[2][size_] = z;
    ++size_;
  }
  /// Counts rows that have no numbers.
  void add_empty(std::size_t count) { size_ += count; }

  std::size_t size() const { return size_; }
  const ChunkColumn& column(std::size_t index) const { return columns_[index]; }

 private:
  std::size_t size_ = 0;
  std::array<ChunkColumn, kMaxWidth> columns_;
};

/// What measures need from each replicate. Measures that name one statistic share its summary.
struct Statistic {
  enum class Keep {
    moments,  ///< The sums and sums of products of the columns.
    rows,     ///< Every row, so that memory grows with the replicates.
  };

  /// Part of the track's key: give a statistic a new name when its rows change.
  std::string_view name;
  std::size_t width = 0;  ///< 0 only counts the rows.
  Keep keep = Keep::moments;
  void (*add_rows)(const Outcomes&, Rows&) = nullptr;
  bool reads_infeasible = false;
};

}  // namespace tailsim
