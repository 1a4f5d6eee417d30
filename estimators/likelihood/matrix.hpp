#pragma once

#include <cstddef>
#include <optional>

#include <tailsim/estimators/likelihood/likelihood.hpp>

// Linear algebra on the leading `size` rows and columns of a Matrix.
namespace tailsim {

double determinant(const Matrix& matrix, std::size_t size);

/// Inverts a symmetric matrix and returns its determinant; none if it is not positive definite.
std::optional<double> invert_positive_definite(const Matrix& matrix, std::size_t size,
                                               Matrix& inverse);

/// The rows and columns of these parameters, moved to the leading places.
Matrix select(const Matrix& matrix, std::span<const ParameterIndex> parameters);

/// The inverse over these parameters, if that part is positive definite; its other entries are 0.
std::optional<Matrix> inverse_over(const Matrix& matrix,
                                   std::span<const ParameterIndex> parameters);

/// The same of the observed information j.
std::optional<Covariance> inverse_information(const LogLikelihood& at,
                                              std::span<const ParameterIndex> parameters);

inline Gradient as_vector(const Parameters& parameters) {
  return {parameters.location, parameters.scale, parameters.shape, parameters.trend};
}

inline Parameters as_parameters(const Gradient& vector) {
  return {vector[kLocation], vector[kScale], vector[kShape], vector[kTrend]};
}

}  // namespace tailsim
