/* number.h: small arithmetic that keeps NaN and overflow away from casts. */
#pragma once

#include <math.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Unlike fmin() and fmax(), these compile to one instruction. With a NaN they return `b`. */
static inline double number_min(double a, double b) {
    return a < b ? a : b;
}
static inline double number_max(double a, double b) {
    return a > b ? a : b;
}
/* NaN becomes `low`. */
static inline double number_clamp(double value, double low, double high) {
    return number_min(number_max(value, low), high);
}
/* Truncates within ±2^29, so that sums and differences of two results cannot overflow. */
static inline int number_to_int(double value) {
    return (int)number_clamp(value, -(1 << 29), 1 << 29);
}
static inline double number_radians(double degrees) {
    return degrees * (M_PI / 180);
}
static inline double number_degrees(double radians) {
    return radians * (180 / M_PI);
}
static inline int int_min(int a, int b) {
    return a < b ? a : b;
}
static inline int int_max(int a, int b) {
    return a > b ? a : b;
}
static inline int int_clamp(int value, int low, int high) {
    return int_min(int_max(value, low), high);
}
static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

/* The sRGB transfer function, and its inverse. */
static inline double number_srgb_to_linear(double value) {
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}
static inline double number_linear_to_srgb(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}
