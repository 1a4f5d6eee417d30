#include <tailsim/estimators/likelihood/matrix.hpp>

#include <Eigen/LU>

namespace tailsim {
namespace {

template <int kSize>
Eigen::Matrix<double, kSize, kSize> select(const Matrix& matrix,
                                           std::span<const ParameterIndex> parameters) {
  Eigen::Matrix<double, kSize, kSize> selected;
  for (int i = 0; i < kSize; ++i) {
    for (int j = 0; j < kSize; ++j) selected(i, j) = matrix[parameters[i]][parameters[j]];
  }
  return selected;
}

}  // namespace

double determinant_over(const Matrix& matrix, std::span<const ParameterIndex> parameters) {
  if (parameters.size() == 2) return select<2>(matrix, parameters).determinant();
  if (parameters.size() == 3) return select<3>(matrix, parameters).partialPivLu().determinant();
  return select<4>(matrix, parameters).partialPivLu().determinant();
}

std::optional<Matrix> inverse_over(const Matrix& matrix,
                                   std::span<const ParameterIndex> parameters) {
  Matrix padded{};
  for (std::size_t k = 0; k < kParameterCount; ++k) padded[k][k] = 1;
  for (const ParameterIndex a : parameters) {
    for (const ParameterIndex b : parameters) padded[a][b] = matrix[a][b];
  }
  if (invert_positive_definite(padded) == 0) return std::nullopt;
  Matrix inverse{};
  for (const ParameterIndex a : parameters) {
    for (const ParameterIndex b : parameters)
      inverse[a][b] = padded[std::min(a, b)][std::max(a, b)];
  }
  return inverse;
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
