#include <tailsim/estimators/likelihood/matrix.hpp>

#include <Eigen/LU>

namespace tailsim {
namespace {

template <int kSize>
using Square = Eigen::Matrix<double, kSize, kSize>;

/// Eigen reads the rows as columns, which changes neither a determinant nor a symmetric matrix.
using Stride = Eigen::OuterStride<kParameterCount>;

template <int kSize>
Square<kSize> leading(const Matrix& matrix) {
  return Eigen::Map<const Square<kSize>, 0, Stride>(matrix[0].data());
}

/// By Sylvester's criterion; returns the determinant, or 0.
template <int kSize>
double positive_determinant(const Matrix& matrix) {
  if constexpr (kSize > 1) {
    if (positive_determinant<kSize - 1>(matrix) == 0) return 0;
  }
  const double value = leading<kSize>(matrix).determinant();
  return value > 0 && value < kInfinity ? value : 0;
}

template <int kSize>
std::optional<double> invert(const Matrix& matrix, Matrix& inverse) {
  const double value = positive_determinant<kSize>(matrix);
  if (value == 0) return std::nullopt;
  Eigen::Map<Square<kSize>, 0, Stride>(inverse[0].data()) = leading<kSize>(matrix).inverse().eval();
  return value;
}

}  // namespace

double determinant(const Matrix& matrix, std::size_t size) {
  if (size == 1) return matrix[0][0];
  if (size == 2) return leading<2>(matrix).determinant();
  return size == 3 ? leading<3>(matrix).determinant() : leading<4>(matrix).determinant();
}

std::optional<double> invert_positive_definite(const Matrix& matrix, std::size_t size,
                                               Matrix& inverse) {
  if (size == 1) return invert<1>(matrix, inverse);
  if (size == 2) return invert<2>(matrix, inverse);
  return size == 3 ? invert<3>(matrix, inverse) : invert<4>(matrix, inverse);
}

Matrix select(const Matrix& matrix, std::span<const ParameterIndex> parameters) {
  Matrix selected{};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (std::size_t j = 0; j < parameters.size(); ++j) {
      selected[i][j] = matrix[parameters[i]][parameters[j]];
    }
  }
  return selected;
}

std::optional<Matrix> inverse_over(const Matrix& matrix,
                                   std::span<const ParameterIndex> parameters) {
  Matrix inverse{};
  if (!invert_positive_definite(select(matrix, parameters), parameters.size(), inverse))
    return std::nullopt;
  Matrix scattered{};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    for (std::size_t j = 0; j < parameters.size(); ++j) {
      scattered[parameters[i]][parameters[j]] = inverse[i][j];
    }
  }
  return scattered;
}

std::optional<Covariance> inverse_information(const LogLikelihood& at,
                                              std::span<const ParameterIndex> parameters) {
  Matrix information = at.hessian;
  for (Gradient& row : information) {
    for (double& entry : row) entry = -entry;
  }
  return inverse_over(information, parameters);
}

}  // namespace tailsim
