#pragma once

// Include this before any Highway header. It leaves the scalar target, AVX2, AVX-512 and NEON: the
// older x86 sets gain little for their compile time, and sizeless vectors cannot be members.
#define HWY_DISABLED_TARGETS                                                              \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | \
   HWY_RVV | HWY_EMU128)
// Keep the scalar target even where the compiler's baseline is better, so that it can be pinned.
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_BROKEN_EMU128 1
