/* span.h: the unit that kernels work on: a piece of one row, as four channels of premultiplied floats.
 *
 * A span is small enough to stay in the first-level cache from one step to the next. Kernels are plain loops
 * that the compiler vectorises; they round their count up, so every span has room to spare. */
#pragma once

#include "lib/base/number.h"
#include "lib/base/simd.h"

#include <stdint.h>
#include <string.h>

enum {
    FILTER_SPAN_PIXELS = 256,
    FILTER_LANES = 8,
    FILTER_STRIDE = FILTER_SPAN_PIXELS + 2 * FILTER_LANES, /* From one channel to the next. */
    FILTER_RED = 0,
    FILTER_GREEN = FILTER_STRIDE,
    FILTER_BLUE = 2 * FILTER_STRIDE,
    FILTER_ALPHA = 3 * FILTER_STRIDE,
    FILTER_SPAN_FLOATS = 4 * FILTER_STRIDE,
};

typedef struct {
    int x, y, count;
    bool has_color; /* Otherwise only alpha is wanted, and the other channels may hold anything. */
} filter_row;

/* Builds the inline function `name` twice; FILTER_CALL() picks one. */
#define FILTER_KERNEL(name, parameters, arguments) \
    static void name##_base parameters {           \
        name arguments;                            \
    }                                              \
    SIMD_AVX2 static void name##_avx2 parameters { \
        name arguments;                            \
    }
#define FILTER_CALL(avx2, name) ((avx2) ? name##_avx2 : name##_base)

static inline int filter_padded(int count) {
    return (count + FILTER_LANES - 1) & -FILTER_LANES;
}
/* Channels are numbered red, green, blue, alpha. */
static inline int filter_first_channel(bool has_color) {
    return has_color ? 0 : 3;
}
static inline void filter_clear(float *values, int count) {
    if (count > 0)
        memset(values, 0, (size_t)count * sizeof *values);
}
static inline void filter_copy(float *to, const float *from, int count) {
    memcpy(to, from, (size_t)count * sizeof *to);
}

SIMD_INLINE float filter_min(float a, float b) {
    return a < b ? a : b;
}
SIMD_INLINE float filter_max(float a, float b) {
    return a > b ? a : b;
}
/* From 0 to 1. NaN becomes 0. */
SIMD_INLINE float filter_unit(float value) {
    return filter_min(filter_max(value, 0), 1);
}
/* 1 / alpha, for unpremultiplying; 0 if alpha is about 0. */
SIMD_INLINE float filter_reciprocal(float alpha) {
    float reciprocal = 1 / filter_max(alpha, 1e-9f);
    return alpha > 1e-9f ? reciprocal : 0;
}

/* `base` to the power `exponent`, for a base of 0 or more, within 2^±60 and to about five digits. Unlike
 * powf() it vectorises, and is the same on every machine. */
SIMD_INLINE float filter_power(float base, float exponent) {
    int32_t bits;
    float mantissa, scale;
    memcpy(&bits, &base, sizeof bits);
    bits &= INT32_MAX;
    int32_t octave = (bits - 0x3f3504f3) >> 23; /* Leaves a mantissa in [sqrt(1/2), sqrt(2)). */
    bits -= octave * (1 << 23);
    memcpy(&mantissa, &bits, sizeof mantissa);
    float t = (mantissa - 1) / (mantissa + 1), t2 = t * t; /* The series of artanh gives the logarithm. */
    float log =
        (float)octave + t * (2.88539008f + t2 * (.961796694f + t2 * (.577078016f + t2 * .412198583f)));
    float power = filter_min(filter_max(exponent * (base > 0 ? log : -1e30f), -60), 60);
    int32_t whole = (int32_t)(power + 127.5f);
    float f = power - (float)(whole - 127);
    bits = whole << 23;
    memcpy(&scale, &bits, sizeof scale);
    float tail = .0555041087f + f * (.00961812911f + f * .00133335581f);
    return scale * (1 + f * (.693147181f + f * (.240226507f + f * tail)));
}
