/* simd.h: lets a kernel be written once, compiled for each target and chosen at run time.
 * Both builds of a kernel must give the same pixels, and its test runs each. */
#pragma once

#include <stdbool.h>

#define SIMD_INLINE static inline __attribute__((always_inline))

#if defined(__x86_64__) || defined(__i386__)
#define SIMD_X86 1
#define SIMD_AVX2 __attribute__((target("avx2,bmi,bmi2")))
static inline bool simd_has_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
}
#else
#define SIMD_X86 0
#define SIMD_AVX2
static inline bool simd_has_avx2(void) {
    return false;
}
#endif
