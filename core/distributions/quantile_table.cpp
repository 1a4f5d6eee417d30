#include <tailsim/core/distributions/quantile_table.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace tailsim {
namespace {

// A piece is named by the exponent of t and the first three bits of its fraction; the remaining
// bits give the position within it.
constexpr unsigned kPositionBits = 49;
constexpr std::uint64_t kPieceWidth = std::uint64_t{1} << kPositionBits;

constexpr std::uint64_t piece_of(double t) {
  return std::bit_cast<std::uint64_t>(t) >> kPositionBits;
}

double start_of(std::uint64_t piece) {
  return std::bit_cast<double>(piece << kPositionBits);
}

/// From −1 to 1.
double position_of(double t) {
  const auto offset = static_cast<std::int64_t>(std::bit_cast<std::uint64_t>(t) % kPieceWidth);
  return static_cast<double>(offset) * (2.0 / kPieceWidth) - 1;
}

constexpr std::uint64_t kFirstPiece = piece_of(0x1p-36);
constexpr std::uint64_t kEndPiece = piece_of(16);

/// The largest last coefficient, relative to the values, of a series that is used. The first
/// neglected one is some thirty times smaller.
constexpr double kTolerance = 1e-12;

}  // namespace

QuantileTable::QuantileTable(const StandardForm& form) : form_(form) {
  pieces_.reserve(kEndPiece - kFirstPiece);
  for (std::uint64_t piece = kFirstPiece; piece < kEndPiece; ++piece) {
    pieces_.push_back(interpolate(start_of(piece), start_of(piece + 1)));
  }
}

double QuantileTable::exact(double t) const {
  return form_.quantile(Probability::from_log_below(-t));
}

QuantileTable::Piece QuantileTable::interpolate(double from, double to) const {
  Piece piece;
  double largest = 0;
  for (std::size_t node = 0; node < kTerms; ++node) {
    const double x = std::cos(std::numbers::pi * (node + 0.5) / kTerms);
    const double value = exact(std::lerp(from, to, (x + 1) / 2));
    largest = std::max(largest, std::abs(value));
    double polynomial = 1;  // Tⱼ(x), and before it Tⱼ₋₁(x).
    double previous = x;
    for (double& coefficient : piece.coefficients) {
      coefficient += 2 * value * polynomial / kTerms;
      previous = std::exchange(polynomial, 2 * x * polynomial - previous);
    }
  }
  piece.coefficients[0] /= 2;
  piece.is_accurate =
      std::isfinite(largest) && std::abs(piece.coefficients.back()) <= kTolerance * largest;
  return piece;
}

double QuantileTable::operator()(double t) const {
  const std::uint64_t index = piece_of(t) - kFirstPiece;
  if (index >= pieces_.size() || !pieces_[index].is_accurate) return exact(t);

  // Clenshaw's recurrence.
  const auto& coefficients = pieces_[index].coefficients;
  const double x = position_of(t);
  double sum = coefficients.back();
  double previous = 0;
#pragma GCC unroll 8
  for (std::size_t j = kTerms - 2; j > 0; --j) {
    previous = std::exchange(sum, 2 * x * sum + (coefficients[j] - previous));
  }
  return x * sum + (coefficients[0] - previous);
}

}  // namespace tailsim
