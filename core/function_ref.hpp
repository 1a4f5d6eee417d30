#pragma once

#include <type_traits>

namespace tailsim {

/// A borrowed function of one number, for use as a parameter: it must not outlive its callable.
class FunctionRef {
 public:
  template <class Callable>
  requires(std::is_class_v<Callable> && !std::is_same_v<Callable, FunctionRef>)
      FunctionRef(const Callable& callable)
      : callable_(&callable), call_([](const void* erased, double x) -> double {
          return (*static_cast<const Callable*>(erased))(x);
        }) {}

  double operator()(double x) const { return call_(callable_, x); }

 private:
  const void* callable_;
  double (*call_)(const void*, double);
};

}  // namespace tailsim
