// Any text gives either an InputError or a target that can be evaluated, and whose name reads back
// as itself.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include <tailsim/core/error.hpp>
#include <tailsim/estimators/registry.hpp>

namespace tailsim {
namespace {

void try_target(const std::string& text, const Frame& frame) {
  static const Registry registry = builtin_registry();
  TargetPtr target;
  try {
    target = registry.make_target(text, frame);
  } catch (const InputError&) {
    return;
  }
  if (registry.make_target(target->name(), frame)->name() != target->name()) std::abort();
  for (const double shape : {-0.7, 0.0, 0.3, 1.5}) {
    const Parameters parameters{.location = 1, .scale = 2, .shape = shape};
    target->value(parameters);
    target->gradient(parameters);
  }
}

}  // namespace
}  // namespace tailsim

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tailsim;
  const std::string text(data, data + size);
  try_target(text, {});
  try_target(text, {.rate = 0.01, .per_year = 365.25});
  try_target(text, {.model = "gev", .family = Family::gev, .rate = 1.0 / 45, .per_year = 45});
  return 0;
}
