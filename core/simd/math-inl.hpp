// Elementary functions of a Pack, each for a stated domain; vector_math.cpp adds the edge cases.
#if defined(TAILSIM_SIMD_MATH) == defined(HWY_TARGET_TOGGLE)
#ifdef TAILSIM_SIMD_MATH
#undef TAILSIM_SIMD_MATH
#else
#define TAILSIM_SIMD_MATH
#endif

#include <hwy/contrib/math/math-inl.h>

#include <tailsim/core/simd/pack-inl.hpp>

HWY_BEFORE_NAMESPACE();
namespace tailsim::HWY_NAMESPACE {

/// For finite x > 0.
HWY_INLINE Pack log(Pack x) {
  return {hn::Log(Tag(), x.low), hn::Log(Tag(), x.high)};
}

/// For finite x > −1.
HWY_INLINE Pack log1p(Pack x) {
  return {hn::Log1p(Tag(), x.low), hn::Log1p(Tag(), x.high)};
}

/// For any x but NaN; overflows to infinity.
HWY_INLINE Pack exp(Pack x) {
  const Pack capped = max(min(x, 800), -800);
  return {hn::Exp(Tag(), capped.low), hn::Exp(Tag(), capped.high)};
}

/// For any x but NaN; overflows to infinity.
HWY_INLINE Pack expm1(Pack x) {
  const Pack capped = max(min(x, 800), -800);
  return {hn::Expm1(Tag(), capped.low), hn::Expm1(Tag(), capped.high)};
}

}  // namespace tailsim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
