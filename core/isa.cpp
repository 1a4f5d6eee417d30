#include <tailsim/core/isa.hpp>

#include <cstdint>

#include <tailsim/core/error.hpp>
#include <tailsim/core/simd/targets.hpp>
#include <tailsim/core/text/strings.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tailsim/core/isa.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace tailsim::HWY_NAMESPACE {
std::int64_t running_target() {
  return HWY_TARGET;
}
}  // namespace tailsim::HWY_NAMESPACE

#if HWY_ONCE
namespace tailsim {
namespace {

HWY_EXPORT(running_target);

/// Asked once, because asking Highway also resets its choice of target.
const std::vector<std::int64_t>& available_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

std::string name_of(std::int64_t target) {
  return target == HWY_AVX3 ? "avx512" : to_lower(hwy::TargetName(target));
}

}  // namespace

std::vector<std::string> available_isas() {
  std::vector<std::string> names;
  for (const std::int64_t target : available_targets()) names.push_back(name_of(target));
  return names;
}

std::string current_isa() {
  return name_of(HWY_DYNAMIC_DISPATCH(running_target)());
}

void pin_isa(std::string_view name) {
  for (const std::int64_t target : available_targets()) {
    if (name == "auto" || to_lower(name) == name_of(target)) {
      hwy::GetChosenTarget().Update(target);
      return;
    }
  }
  throw InputError("instruction set " + quote(name) + " is not available here; choose auto, " +
                   join(available_isas(), ", "));
}

}  // namespace tailsim
#endif
