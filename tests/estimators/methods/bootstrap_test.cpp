#include <algorithm>
#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

#include <tailsim/core/percentile.hpp>
#include <tailsim/core/special.hpp>
#include <tailsim/estimators/bootstrap/resample.hpp>

#include "fixture.hpp"

namespace tailsim {
namespace {

using Samples = std::vector<std::vector<double>>;

ResampleVisitor collect_into(Samples& samples) {
  return [&samples](Batch& batch) {
    for (std::size_t lane = 0; lane < batch.count(); ++lane) {
      const auto values = batch.sample(lane).values;
      samples.emplace_back(values.begin(), values.end());
    }
  };
}

/// Succeeds only on samples without ties, which few resamples are; counts its fits.
class Fussy final : public ParameterEstimator {
 public:
  explicit Fussy(int& count) : ParameterEstimator("fussy"), count_(count) {}

  Fit fit(const Sample& sample) const override {
    ++count_;
    const bool tied =
        std::adjacent_find(sample.values.begin(), sample.values.end()) != sample.values.end();
    return tied ? Fit::failed(Status::degenerate_sample) : Fit{{0, sample.values.back(), 0}};
  }

 private:
  int& count_;
};

TEST_CASE("resampling by counting equals drawing with replacement and sorting") {
  const auto values = test::drawn_sample("gpd", {0, 1, 0}, 7);
  const Stream stream(42);
  Samples resamples;
  for_each_nonparametric_resample(test::sample_of(values), 37, stream, collect_into(resamples));
  REQUIRE(resamples.size() == 37);
  std::vector<double> uniforms(values.size() * kLanes);
  for (std::size_t b = 0; b < resamples.size(); ++b) {
    draw_uniforms(stream.at(b), uniforms);
    std::vector<double> expected(values.size());
    for (std::size_t j = 0; j < values.size(); ++j) {
      expected[j] = values[static_cast<std::size_t>(uniforms[j * kLanes] * values.size())];
    }
    std::sort(expected.begin(), expected.end());
    CHECK(resamples[b] == expected);
  }
}

TEST_CASE("the jackknife leaves out each value once") {
  const std::vector<double> values{1, 2, 3};
  Samples samples;
  for_each_jackknife_sample(test::sample_of(values), Stream(), collect_into(samples));
  CHECK(samples == Samples{{2, 3}, {1, 3}, {1, 2}});
}

TEST_CASE("percentile and BCa limits match a plain computation") {
  const auto values = test::drawn_sample("gpd", {0, 2, 0.2}, 20);
  const auto shapes = [](const Samples& samples) {
    std::vector<double> result;
    for (const auto& x : samples)
      result.push_back(test::estimator("pwm")->fit(test::sample_of(x)).parameters.shape);
    std::sort(result.begin(), result.end());
    return result;
  };
  Samples resamples;
  Samples leave_one_out;
  for_each_nonparametric_resample(test::sample_of(values), 999,
                                  Stream().derive(hash_text("bootstrap")), collect_into(resamples));
  for_each_jackknife_sample(test::sample_of(values), Stream(), collect_into(leave_one_out));
  const std::vector<double> refits = shapes(resamples);
  const std::vector<double> jackknife = shapes(leave_one_out);

  const auto plain =
      test::answer("bootstrap_percentile(estimator=pwm, resamples=999)", values, "shape");
  CHECK(plain.lower == doctest::Approx(refits[49]));
  CHECK(plain.upper == doctest::Approx(refits[949]));

  const double mean = std::accumulate(jackknife.begin(), jackknife.end(), 0.0) / 20;
  const auto moment = [&](int power) {
    double sum = 0;
    for (const double value : jackknife) sum += std::pow(mean - value, power);
    return sum;
  };
  const double a = moment(3) / (6 * std::pow(moment(2), 1.5));
  const auto below =
      std::lower_bound(refits.begin(), refits.end(), plain.estimate) - refits.begin();
  const double z0 = normal_quantile(below / 999.0);
  const auto limit = [&](double p) {
    const double z = z0 + normal_quantile(p);
    return percentile(refits, normal_cdf(z0 + z / (1 - a * z)));
  };
  const auto bca = test::answer("bootstrap_bca(estimator=pwm, resamples=999)", values, "shape");
  CHECK(bca.lower == doctest::Approx(limit(0.05)));
  CHECK(bca.upper == doctest::Approx(limit(0.95)));
}

TEST_CASE("bootstrap standard errors approach the large-sample ones") {
  for (const std::string model : {"gpd", "gev"}) {
    const auto values = test::drawn_sample(model, {0, 2, -0.1}, 2000);
    const double theory = test::answer("wald_pwm", values, "quantile(0.9)", 0.9, model).std_error;
    for (const std::string parametric : {"true", "false"}) {
      const std::string method =
          "bootstrap_percentile(estimator=pwm, parametric=" + parametric + ")";
      const double found = test::answer(method, values, "quantile(0.9)", 0.9, model).std_error;
      CHECK(std::abs(found / theory - 1) < 0.12);
    }
  }
}

TEST_CASE("resamples above a threshold keep it") {
  Batch batch = test::batch_of(test::drawn_sample("gpd", {0, 1, 0}, 30));
  batch.set_threshold(0, 100);
  Answers answers({test::target("quantile(0.5)")}, {0.9});
  test::interval("bootstrap_bca(estimator=pwm, parametric=true)")->apply(batch, answers);
  CHECK(answers.limits(0, 0).lower[0] > 100);
  CHECK(answers.limits(0, 0).upper[0] < 102);
}

TEST_CASE("both intervals use one set of refits, and fail when most refits do") {
  int fits = 0;
  Registry registry = test::registry();
  registry.add(MethodEntry{.name = "fussy", .models = {"gpd"}, .make = [&](const MethodContext&) {
                             return std::make_shared<Fussy>(fits);
                           }});
  Batch batch = test::batch_of(std::vector<double>{1, 2, 3, 4, 5, 6});
  for (const std::string name : {"bootstrap_percentile", "bootstrap_bca"}) {
    Answers answers({test::target("scale")}, {0.9});
    registry.make_method(MethodKind::interval, parse_call(name + "(estimator=fussy)"), Frame())
        .method->apply(batch, answers);
    CHECK(answers.limits(0, 0).status[0] == Status::too_few_resamples);
  }
  CHECK(fits == 1 + 1000);
}

}  // namespace
}  // namespace tailsim
