// tailsim with two more methods: Pickands's estimator, and a normal interval for its shape.
#include <cmath>

#include <tailsim/cli/program.hpp>
#include <tailsim/core/special.hpp>

using tailsim::Sample;

// Pickands (1975): a GPD's upper quartile is 1 + 2^ξ times its median.
tailsim::Fit pickands(const Sample& sample) {
  const std::size_t n = sample.values.size();  // The values are sorted.
  const double median = sample.values[n / 2];
  const double growth = sample.values[3 * n / 4] / median - 1;
  const double shape = std::log2(growth);
  return {{.scale = median * shape / (growth - 1), .shape = shape}};
}

tailsim::Interval pickands_wald(const Sample& sample, const tailsim::Target& /*shape*/,
                                double level) {
  const double shape = pickands(sample).parameters.shape;
  const double variance = std::pow(shape / ((std::exp2(shape) - 1) * std::log(2)), 2) *
                          (std::exp2(2 * shape + 1) + 1) / sample.values.size();
  const double reach = tailsim::normal_critical_value(level) * std::sqrt(variance);
  return {shape - reach, shape + reach};
}

int main(int argc, char** argv) {
  tailsim::Program program;
  program.add_estimator({.name = "pickands", .summary = "From two quantiles"}, pickands);
  program.add_interval({.name = "pickands_wald", .targets = {"shape"}}, pickands_wald);
  return program.run(argc, argv);
}
