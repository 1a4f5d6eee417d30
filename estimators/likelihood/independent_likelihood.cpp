#include <tailsim/estimators/likelihood/independent_likelihood.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <tailsim/estimators/likelihood/gev_start.hpp>

namespace tailsim {
namespace {

constexpr std::array<ParameterIndex, 3> kEstimated = {kLocation, kScale, kShape};

/// What turns the unit-free derivatives of LikelihoodSums into those in μ, σ and ξ.
Triple per_unit(double scale) {
  return {1 / scale, 1 / scale, 1};
}

inline Matrix rescale(const std::array<Triple, 3>& sums, const Triple& rows,
                      const Triple& columns) {
  const auto row = [&](std::size_t a) -> Gradient {
    return {sums[a][0] * (rows[a] * columns[0]), sums[a][1] * (rows[a] * columns[1]),
            sums[a][2] * (rows[a] * columns[2]), 0};
  };
  return {row(0), row(1), row(2), {}};
}

Gradient rescale(const Triple& sums, const Triple& factors) {
  return {sums[0] * factors[0], sums[1] * factors[1], sums[2] * factors[2], 0};
}

}  // namespace

std::span<const ParameterIndex> IndependentLikelihood::estimated() const {
  return std::span(kEstimated).subspan(maxima_ ? 0 : 1);
}

Status IndependentLikelihood::load(const Sample& sample) {
  const std::span<const double> x = sample.values;
  const std::size_t n = x.size();
  if (n < estimated().size() || (!maxima_ && x.front() < 0)) return Status::degenerate_sample;

  const double origin = maxima_ ? x[n / 2] : 0;
  double unit = maxima_ ? x[3 * n / 4] - x[n / 4] : x[n / 2];
  if (unit == 0) unit = maxima_ ? x.back() - x.front() : x.back();
  if (!std::isnormal(unit)) return Status::degenerate_sample;

  sums_.assign(x, origin, unit);
  units_ = {maxima_ ? origin : sample.threshold, unit};
  size_ = static_cast<double>(n);
  mean_ = std::reduce(sums_.values().begin(), sums_.values().end()) / size_;
  log_unit_ = std::log(unit);
  return Status::ok;
}

std::optional<Parameters> IndependentLikelihood::start(std::size_t attempt) const {
  if (maxima_) return gev_start(sums_.values(), attempt);
  if (attempt > 0) return std::nullopt;
  return Parameters{.scale = mean_};
}

bool IndependentLikelihood::supports(const Parameters& parameters) const {
  const double extreme = parameters.shape < 0 ? sums_.values().back() : sums_.values().front();
  const double z = (extreme - parameters.location) * (1 / parameters.scale);
  return z * parameters.shape > -1;
}

LogLikelihood IndependentLikelihood::evaluate(const Parameters& parameters) const {
  if (!supports(parameters)) return {};
  const double log_scale = std::log(parameters.scale) + log_unit_;
  const DensitySums sums = sums_.density(parameters);
  const Triple factors = per_unit(parameters.scale);
  return {sums.value - size_ * log_scale, rescale(sums.score, factors),
          rescale(sums.hessian, factors, factors)};
}

void IndependentLikelihood::anchor(const Parameters& estimate) {
  sums_.anchor(estimate);
  anchor_scale_ = estimate.scale;
}

Canonical IndependentLikelihood::canonical(const Parameters& parameters) const {
  const DirectionSums sums = sums_.directions(parameters);
  const double inverse = 1 / parameters.scale;
  const Triple directions = {inverse, inverse, anchor_scale_ * inverse};
  return {rescale(sums.slope, directions),
          rescale(sums.mixed, directions, per_unit(parameters.scale))};
}

Matrix IndependentLikelihood::score_products(const Parameters& parameters) const {
  return rescale(sums_.score_products(parameters), per_unit(anchor_scale_),
                 per_unit(parameters.scale));
}

// At ξ = −1 a GPD is uniform, and a GEV is an exponential distribution reflected at its end point.
Likelihood::Point IndependentLikelihood::boundary_point(double endpoint, double scale) const {
  const double distance = maxima_ ? (endpoint - mean_) / scale : 0;
  return {{endpoint - scale, scale, kLeastShape},
          -size_ * (std::log(scale) + log_unit_ + distance)};
}

std::optional<Likelihood::Point> IndependentLikelihood::boundary_maximum(
    const std::optional<Line>& line) const {
  const double largest = sums_.values().back();
  if (!line) return boundary_point(largest, maxima_ ? largest - mean_ : largest);

  if (!maxima_ || line->location == 0) {
    const double scale = line->value / line->scale;
    if (!(scale > 0) || (!maxima_ && scale < largest)) return Point{};
    return boundary_point(maxima_ ? largest : scale, scale);
  }
  // On the line the end point is base + slope·σ, so ℓ is greatest at σ = base − mean, unless the
  // end point then falls short of the largest value.
  const double base = line->value / line->location;
  const double slope = 1 - line->scale / line->location;
  double scale = base - mean_;
  if (scale <= 0 || base + slope * scale < largest) scale = (largest - base) / slope;
  if (!(scale > 0 && scale < kInfinity)) return Point{};
  return boundary_point(base + slope * scale, scale);
}

}  // namespace tailsim
