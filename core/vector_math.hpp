#pragma once

#include <span>

// Elementary functions of whole arrays, in place. They follow <cmath> at zero, infinity and NaN,
// and an element's result does not depend on its position or its neighbours.
namespace tailsim {

void log_each(std::span<double> values);
void log1p_each(std::span<double> values);
void exp_each(std::span<double> values);
void expm1_each(std::span<double> values);

}  // namespace tailsim
