#include <tailsim/core/special.hpp>

#include <cmath>
#include <numbers>

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/polygamma.hpp>
#include <boost/math/special_functions/trigamma.hpp>

#include <tailsim/core/boost_policy.hpp>
#include <tailsim/core/constants.hpp>

namespace tailsim {
namespace {

constexpr QuietPolicy kQuiet;
using StudentT = boost::math::students_t_distribution<double, QuietPolicy>;

}  // namespace

double normal_density(double z) {
  return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

double normal_cdf(double z) {
  return std::erfc(-z / std::numbers::sqrt2) / 2;
}

double normal_quantile(double probability) {
  if (std::isnan(probability)) return kNan;
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, kQuiet);
}

double normal_critical_value(double level) {
  return -normal_quantile((1 - level) / 2);
}

double log_gamma(double x) {
  return boost::math::lgamma(x, kQuiet);
}

double log_gamma_ratio(double x, double step) {
  const double inverse = boost::math::tgamma_delta_ratio(x, step, kQuiet);
  return std::isnormal(inverse) ? -std::log(inverse) : log_gamma(x + step) - log_gamma(x);
}

double digamma(double x) {
  return boost::math::digamma(x, kQuiet);
}

double trigamma(double x) {
  return boost::math::trigamma(x, kQuiet);
}

double polygamma(int order, double x) {
  return boost::math::polygamma(order, x, kQuiet);
}

double gamma_p(double a, double x) {
  return x == kInfinity ? 1 : boost::math::gamma_p(a, x, kQuiet);
}

double gamma_q(double a, double x) {
  return x == kInfinity ? 0 : boost::math::gamma_q(a, x, kQuiet);
}

double gamma_p_inverse(double a, double p) {
  return boost::math::gamma_p_inv(a, p, kQuiet);
}

double gamma_q_inverse(double a, double q) {
  return boost::math::gamma_q_inv(a, q, kQuiet);
}

double beta_p_inverse(double a, double b, double p) {
  return boost::math::ibeta_inv(a, b, p, kQuiet);
}

double student_t_cdf(double df, double t) {
  return boost::math::cdf(StudentT(df), t);
}

double student_t_quantile(double df, double probability) {
  return boost::math::quantile(StudentT(df), probability);
}

}  // namespace tailsim
