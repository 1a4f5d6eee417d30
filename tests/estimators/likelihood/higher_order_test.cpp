#include <cmath>

#include <tailsim/core/roots.hpp>
#include <tailsim/core/shape_transform.hpp>
#include <tailsim/core/special.hpp>
#include <tests/estimators/likelihood/support.hpp>
#include <tests/support/derivatives.hpp>

namespace tailsim::test {
namespace {

using doctest::Approx;

const std::array<std::string, 4> kMethods = {"profile", "tem", "severini_tem", "severini_cov"};
const double kReduced = -std::log(-std::log(0.99));

/// Severini's (3.6) for a GEV's quantile(0.99), with numerical derivatives in (μ, ψ, ξ); as
/// published, the trace of all the score products stands for the determinant of those for (μ, ξ).
double severini_cov_by_differences(std::span<const double> x, double quantile, bool as_published) {
  using Triple = std::array<double, 3>;
  const auto log_likelihood = [](std::span<const double> values, const Triple& t) {
    return plain_log_likelihood("gev", values,
                                {t[0], (t[1] - t[0]) / from_reduced(t[2], kReduced), t[2]});
  };
  const auto partial = [](const auto& f, Triple at, std::size_t k) {
    const double centre = at[k];
    return numerical_derivative([&](double value) { return at[k] = value, f(at); }, centre, 3e-4);
  };
  const auto triple = [](const Parameters& p) {
    return Triple{p.location, level_at(kReduced, p), p.shape};
  };
  const Triple estimate = triple(fit_of("mle", "gev", x).parameters);
  const Triple constrained =
      triple(profile_of("gev", x, "quantile(0.99)", {quantile})[0].parameters);

  const auto product = [&](std::size_t a, std::size_t b) {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const auto density = [&](const Triple& t) { return log_likelihood(x.subspan(i, 1), t); };
      sum += partial(density, constrained, a) * partial(density, estimate, b);
    }
    return sum;
  };
  const auto curvature = [&](std::size_t a, std::size_t b) {
    const auto whole = [&](const Triple& t) { return log_likelihood(x, t); };
    return partial([&](const Triple& t) { return partial(whole, t, a); }, constrained, b);
  };
  const double information = curvature(0, 0) * curvature(2, 2) - std::pow(curvature(0, 2), 2);
  const double divisor = as_published
                             ? product(0, 0) + product(1, 1) + product(2, 2)
                             : product(0, 0) * product(2, 2) - product(0, 2) * product(2, 0);
  return log_likelihood(x, constrained) + std::log(information) / 2 - std::log(divisor);
}

}  // namespace

TEST_CASE("both covariance-based likelihoods peak and fall to the cut where numerical ones do") {
  std::vector<double> x = drawn("gev", 0, 40, 0);
  for (double& value : x) value = 10 + 3 * value;
  for (const bool as_published : {false, true}) {
    const Answer answer = interval_of(as_published ? "severini_cov_as_published" : "severini_cov",
                                      "gev", x, "quantile(0.99)");
    const auto modified = [&](double quantile) {
      return severini_cov_by_differences(x, quantile, as_published);
    };
    const double peak = modified(answer.estimate);
    const double cut = std::pow(normal_critical_value(0.95), 2) / 2;
    CHECK(numerical_derivative(modified, answer.estimate, 0.1) == Approx(0).epsilon(1e-4));
    CHECK(peak - modified(answer.lower) == Approx(cut).epsilon(1e-5));
    CHECK(peak - modified(answer.upper) == Approx(cut).epsilon(1e-5));
  }
}

TEST_CASE("the published TEM estimate minimises R times R*, and makes about half the correction") {
  const std::vector<double> x = drawn("gpd", 0.1, 60, 0);
  const std::string target = "return_level(300)";
  const double mle = estimate_of("mle", "gpd", x, target).estimate;
  const double tem = estimate_of("tem", "gpd", x, target).estimate;
  const double published = estimate_of("tem_as_published", "gpd", x, target).estimate;
  const auto product = [&](double value) {
    const ProfileValue at = profile_of("gpd", x, target, {value})[0];
    return at.root * at.modified_root;
  };
  CHECK(published == close_to(find_minimum(product, mle, tem).x, 1e-4));
  CHECK((published - mle) / (tem - mle) == Approx(0.5).epsilon(0.05));
}

TEST_CASE("R* is smooth through the estimate, where its formula is 0/0") {
  const std::vector<double> x = drawn("gev", 0.1, 30, 1);
  const double shape = fit_of("mle", "gev", x).parameters.shape;
  const auto modified = [&](double offset) {
    return profile_of("gev", x, "shape", {shape + offset})[0].modified_root;
  };
  const double h = 0.02;
  const double interpolated =
      (4 * (modified(h) + modified(-h)) - (modified(2 * h) + modified(-2 * h))) / 6;
  for (const double offset : {-1e-9, 0.0, 1e-12})
    CHECK(modified(offset) == Approx(interpolated).epsilon(1e-5));
}

TEST_CASE("a Severini limit is the first crossing, even of a curve that turns back") {
  int fallbacks = 0;
  for (std::uint64_t index = 0; index < 300; ++index) {
    const std::vector<double> x = drawn("gpd", 0, 20, index);
    const auto interval = [&](double level) {
      return interval_of("severini_cov", "gpd", x, "return_level(100)", level);
    };
    const Answer narrow = interval(0.9);
    const Answer wide = interval(0.99);
    if (narrow.status == Status::no_maximum) continue;
    CHECK(wide.lower <= narrow.lower);
    CHECK(narrow.lower < narrow.estimate);
    CHECK(narrow.estimate < narrow.upper);
    CHECK(narrow.upper <= wide.upper);
    const Answer profile = interval_of("profile", "gpd", x, "return_level(100)", 0.9);
    if (narrow.estimate != profile.estimate) continue;
    CHECK(narrow.upper == profile.upper);
    ++fallbacks;
  }
  CHECK(fallbacks > 0);
  CHECK(fallbacks < 60);
}

TEST_CASE("limits follow the data to an offset of 1e9") {
  std::vector<double> x = drawn("gev", 0.1, 40, 0);
  for (double& value : x) value = (value + 1e9) - 1e9;
  std::vector<double> moved = x;
  for (double& value : moved) value += 1e9;
  for (const std::string& method : kMethods) {
    const Answer plain = interval_of(method, "gev", x, "quantile(0.99)");
    const Answer far = interval_of(method, "gev", moved, "quantile(0.99)");
    CHECK(far.estimate - 1e9 == Approx(plain.estimate).epsilon(1e-6));
    CHECK(far.lower - 1e9 == Approx(plain.lower).epsilon(1e-6));
    CHECK(far.upper - 1e9 == Approx(plain.upper).epsilon(1e-6));
  }
}

TEST_CASE("in a sample of a million every method gives the Wald interval") {
  for (const std::string model : {"gpd", "gev"}) {
    const std::vector<double> x = drawn(model, 0.1, 1000000, 0);
    const Answer wald = interval_of("wald_mle_observed", model, x, "quantile(0.99)");
    const double width = wald.upper - wald.lower;
    for (const std::string& method : kMethods) {
      const Answer answer = interval_of(method, model, x, "quantile(0.99)");
      CHECK(std::abs(answer.lower - wald.lower) < 0.01 * width);
      CHECK(std::abs(answer.upper - wald.upper) < 0.01 * width);
    }
  }
}

TEST_CASE("an answer is the same to the last bit whatever has used the shared path before") {
  const Frame frame = plain_frame("gpd");
  const TargetPtr target = registry().make_target("max_mean(100)", frame);
  for (std::uint64_t index = 0; index < 40; ++index) {
    const std::vector<double> x = drawn("gpd", 0.2, 20, index);
    Batch batch = batch_of(x);
    for (const std::string& method : kMethods) {
      Answers shared({target}, {0.999, 0.5, 0.95});
      registry()
          .make_method(MethodKind::interval, parse_call(method), frame)
          .method->apply(batch, shared);
      const Answer alone = interval_of(method, "gpd", x, "max_mean(100)");
      CHECK(shared.limits(0, 2).status[0] == alone.status);
      if (alone.status != Status::ok) continue;
      CHECK(shared.limits(0, 2).lower[0] == alone.lower);
      CHECK(shared.limits(0, 2).upper[0] == alone.upper);
    }
  }
}

TEST_CASE("the published variants refuse targets that the paper did not use them for") {
  const Frame frame = plain_frame("gev");
  const MethodPtr method =
      registry()
          .make_method(MethodKind::interval, parse_call("severini_cov_as_published"), frame)
          .method;
  CHECK(method->refusal(*registry().make_target("shape", frame)));
  CHECK_FALSE(method->refusal(*registry().make_target("max_mean(10)", frame)));
}

}  // namespace tailsim::test
