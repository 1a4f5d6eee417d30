// Each model contains a simpler one, whose likelihood is separate code.

#include <cmath>

#include <doctest/doctest.h>

#include <tailsim/estimators/checked.hpp>
#include <tests/estimators/models/samples.hpp>
#include <tests/support/reference.hpp>

namespace tailsim::test {
namespace {

using Draw = std::function<ModelSample(Stream)>;

Answers answers_of(const std::string& interval, const Frame& frame,
                   const std::vector<std::string>& names, const Draw& draw) {
  static const Registry registry = builtin_registry();
  std::vector<TargetPtr> targets;
  targets.reserve(names.size());
  for (const std::string& name : names) targets.push_back(registry.make_target(name, frame));
  Batch batch;
  batch.reset(kLanes, Stream(2022));
  draw_batch(Stream(2022), batch, draw);
  Answers answers(targets, {0.95});
  apply_checked(*registry.make_method(MethodKind::interval, parse_call(interval), frame).method,
                batch, answers);
  return answers;
}

ModelSample excesses_of(ModelSample sample) {
  for (double& x : sample.values) x -= sample.threshold;
  return {sample.values, sample.threshold};
}

bool agree(double a, double b) {
  return a == b || std::abs(a - b) < 1e-5 * (1 + std::abs(b));
}

void check_same(const Answers& ours, const Answers& simpler) {
  for (std::size_t target = 0; target < ours.targets().size(); ++target) {
    const Limits& a = ours.limits(target, 0);
    const Limits& b = simpler.limits(target, 0);
    std::size_t compared = 0;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      INFO(ours.targets()[target]->name(), ", lane ", lane, ": ", a.lower[lane], " ", b.lower[lane],
           " to ", a.upper[lane], " ", b.upper[lane]);
      CHECK(a.status[lane] == b.status[lane]);
      if (b.status[lane] != Status::ok) continue;
      ++compared;
      CHECK(agree(ours.estimates(target).value[lane], simpler.estimates(target).value[lane]));
      CHECK(agree(a.lower[lane], b.lower[lane]));
      CHECK(agree(a.upper[lane], b.upper[lane]));
    }
    CHECK(compared >= kLanes / 2);
  }
}

TEST_CASE("With r = 1 every method gives the GEV's results") {
  const Draw draw = [](Stream stream) { return some_largest(50, 1, {100, 10, -0.1}, stream); };
  const std::vector<std::string> targets = {"shape", "scale", "location", "return_level(100)",
                                            "exceedance_probability(120)"};
  for (const char* interval : {"wald_mle_observed", "wald_mle_expected", "profile", "tem",
                               "severini_tem", "severini_cov"}) {
    INFO(std::string(interval));
    check_same(answers_of(interval, {kLargestModel, Family::gev}, targets, draw),
               answers_of(interval, plain_frame("gev"), targets,
                          [&](Stream stream) { return ModelSample{draw(stream).values}; }));
  }
}

TEST_CASE("The simpler models' profiles are matched where the maximum lies at ξ = −1 too") {
  const Draw maxima = [](Stream stream) { return some_largest(10, 1, {0, 1, -0.6}, stream); };
  const std::vector<std::string> targets = {"shape", "scale", "return_level(100)"};
  check_same(answers_of("profile", {kLargestModel, Family::gev}, targets, maxima),
             answers_of("profile", plain_frame("gev"), targets,
                        [&](Stream stream) { return ModelSample{maxima(stream).values}; }));

  const Draw record = [](Stream stream) { return some_record(5, 0, 0, {0, 1, -0.6}, stream); };
  check_same(answers_of("profile", {kProcessModel, Family::gev}, {"shape"}, record),
             answers_of("profile", plain_frame("gpd"), {"shape"},
                        [&](Stream stream) { return excesses_of(record(stream)); }));
}

TEST_CASE("With no censoring or truncation every method gives the GPD's results") {
  const Draw draw = [](Stream stream) {
    std::vector<Lifetime> lifetimes(80);
    for (Lifetime& life : lifetimes) {
      life = gpd_lifetime(0, kInfinity, stream.exponential(), {105, 1.5, -0.15});
    }
    return cohort_sample(lifetimes, 105);
  };
  const std::vector<std::string> targets = {"shape", "scale", "quantile(0.99)", "endpoint"};
  for (const char* interval :
       {"wald_mle_observed", "profile", "tem", "severini_tem", "severini_cov"}) {
    INFO(std::string(interval));
    check_same(answers_of(interval, {kCensoredModel}, targets, draw),
               answers_of(interval, plain_frame("gpd"), targets, [&](Stream stream) {
                 return ModelSample{draw(stream).values, 105};
               }));
  }
}

TEST_CASE("A Poisson process has the GPD's profile for the shape and the end point") {
  const Draw draw = [](Stream stream) { return some_record(30, 0, 0, {50, 7, -0.15}, stream); };
  const Draw excesses = [&](Stream stream) { return excesses_of(draw(stream)); };
  const Frame frame{kProcessModel, Family::gev};
  const std::vector<std::string> targets = {"shape", "endpoint"};
  check_same(answers_of("profile", frame, targets, draw),
             answers_of("profile", plain_frame("gpd"), targets, excesses));
  // Without a stopping rule or earlier maxima there is nothing to condition on.
  check_same(answers_of("tem(likelihood=full)", frame, targets, draw),
             answers_of("tem", frame, targets, draw));
}

TEST_CASE("Moving the origin of time changes nothing that is said of a given year") {
  const auto at_origin = [](double origin, const std::string& interval) {
    const Frame frame{
        .model = kLargestModel, .family = Family::gev, .time_origin = origin, .has_trend = true};
    const std::vector<std::string> targets = {"trend", "annual_return_level(50, 2030)",
                                              "annual_exceedance_probability(135, 2030)"};
    return answers_of(interval, frame, targets, [&](Stream stream) {
      const ModelSample sample = some_largest(30, 3, {100, 10, 0.05, 0.4}, stream);
      auto blocks = dynamic_cast<const LargestValues&>(*sample.details).blocks;
      for (LargestValues::Block& block : blocks) block.time += 2000 - origin;
      return largest_sample(blocks);
    });
  };
  for (const char* interval : {"wald_mle_expected", "wald_mle_observed", "profile", "tem"}) {
    INFO(std::string(interval));
    check_same(at_origin(1980, interval), at_origin(2000, interval));
  }
}

}  // namespace
}  // namespace tailsim::test
