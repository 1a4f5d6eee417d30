#pragma once

// Special functions, from Boost.Math, which is slow to compile and is therefore kept out of
// headers. All are thread-safe and none throws: an argument outside the domain gives NaN, and an
// overflow gives infinity.
namespace tailsim {

double normal_density(double z);
/// Accurate far into the lower tail; normal_cdf(−z) is the upper tail.
double normal_cdf(double z);
/// ∓∞ at 0 and 1.
double normal_quantile(double probability);
/// The z for which ±z encloses this probability: 1.96 for 0.95.
double normal_critical_value(double level);

/// log |Γ(x)|
double log_gamma(double x);
/// log{Γ(x + step)/Γ(x)} for x > 0 and x + step > 0, without cancellation for large x.
double log_gamma_ratio(double x, double step);
double digamma(double x);
double trigamma(double x);
/// The derivative of this order of digamma.
double polygamma(int order, double x);

/// The regularised incomplete gamma functions P(a, x) and Q = 1 − P, and their inverses in x.
double gamma_p(double a, double x);
double gamma_q(double a, double x);
double gamma_p_inverse(double a, double p);
double gamma_q_inverse(double a, double q);

/// The x at which the regularised incomplete beta function Iₓ(a, b) equals p.
double beta_p_inverse(double a, double b, double p);

/// Accurate far into the lower tail; the distribution is symmetric.
double student_t_cdf(double df, double t);
double student_t_quantile(double df, double probability);

}  // namespace tailsim
