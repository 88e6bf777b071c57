#include "render/canvas/gradient_span.h"

#include "lib/base/simd.h"

#include <string.h>

enum { LANES = 8 };
typedef float floats __attribute__((vector_size(LANES * 4)));
typedef int32_t masks __attribute__((vector_size(LANES * 4)));
typedef uint32_t words __attribute__((vector_size(LANES * 4)));

#define BEYOND 1e37F  /* Further than any position, yet differences stay finite. */
#define NOWHERE 2e37F /* The position of a point that no circle passes through. */

/* ---- Vector helpers. Comparisons test the sign bit of a difference, which compiles well when the vector is
 * wider than the CPU's registers. Every value must therefore be finite. ---- */

SIMD_INLINE floats all(float value) {
    return (floats){value, value, value, value, value, value, value, value};
}
SIMD_INLINE masks is_negative(floats value) {
    return (masks)value >> 31;
}
SIMD_INLINE floats choose(masks mask, floats if_set, floats otherwise) {
    return (floats)((mask & (masks)if_set) | (~mask & (masks)otherwise));
}
SIMD_INLINE floats absolute(floats value) {
    return (floats)((masks)value & INT32_MAX);
}
SIMD_INLINE floats with_sign_of(floats magnitude, floats sign) {
    return (floats)((masks)magnitude | ((masks)sign & INT32_MIN));
}
SIMD_INLINE floats square_root(floats value) {
    for (int i = 0; i < LANES; i++)
        value[i] = sqrtf(value[i]);
    return value;
}
SIMD_INLINE floats nearest_whole(floats value) { /* Adding 1.5 * 2^23 rounds away the fraction. */
    floats shifted = value + 0x1.8p23F;
    return shifted - 0x1.8p23F;
}
SIMD_INLINE bool any(masks mask) {
    typedef uint64_t halves __attribute__((vector_size(LANES * 2)));
    halves both[2];
    memcpy(both, &mask, sizeof both);
    halves either = both[0] | both[1];
    return (either[0] | either[1]) != 0;
}

/* ---- Positions ---- */

typedef struct { /* The shader's circles, in floats. */
    float travel_x, travel_y, radius, growth, opening, per_opening;
} circles;

/* Both follow circle_through() in gradient.c. */
SIMD_INLINE floats nested_position(const circles *k, floats x, floats y) {
    floats b = x * k->travel_x + y * k->travel_y + k->radius * k->growth;
    floats c = x * x + y * y - k->radius * k->radius;
    floats root = square_root(absolute(b * b - k->opening * c));
    return (b - with_sign_of(root, all(k->growth))) * k->per_opening;
}

SIMD_INLINE floats cone_position(const circles *k, floats x, floats y, masks *missed) {
    floats b = x * k->travel_x + y * k->travel_y + k->radius * k->growth;
    floats c = x * x + y * y - k->radius * k->radius;
    floats discriminant = b * b - k->opening * c;
    floats q = b + with_sign_of(square_root(absolute(discriminant)) + 1e-20F, b);
    floats near = c / q, far = k->opening != 0 ? q * k->per_opening : near;
    masks near_is_less = is_negative(near - far);
    floats last = choose(near_is_less, far, near), first = choose(near_is_less, near, far);
    floats t = choose(is_negative(k->radius + last * k->growth), first, last);
    if (k->opening >= 0)
        *missed = is_negative(discriminant) | is_negative(k->radius + t * k->growth) |
                  is_negative(absolute(q) - 2e-20F);
    return t;
}

/* The angle in turns. The polynomial is a least-squares fit to the first octant, within 3e-7. */
SIMD_INLINE floats sweep_position(floats x, floats y) {
    floats across = absolute(x), down = absolute(y);
    masks is_steep = is_negative(across - down);
    floats slope = choose(is_steep, across, down) / (choose(is_steep, down, across) + 1e-30F);
    floats s = slope * slope;
    floats high_terms = -0.018418654F + s * (0.008267896F - s * 0.001824725F);
    floats t = slope * (0.15915088F + s * (-0.052929876F + s * (0.030754251F + s * high_terms)));
    t = choose(is_steep, 0.25F - t, t);
    t = choose(is_negative(x), 0.5F - t, t);
    return choose(is_negative(y + 0.0F), 1 - t, t);
}

/* Adding zero turns -0 into 0, whose sign is then no longer read as "below". */
SIMD_INLINE floats spread(const scene_gradient *gradient, floats t) {
    if (gradient->spread == SCENE_REFLECT)
        return absolute(t - 2 * nearest_whole(t * 0.5F));
    if (gradient->spread == SCENE_REPEAT) {
        floats part = t - nearest_whole(t) + 0.0F;
        return choose(is_negative(part), part + 1, part);
    }
    return t + 0.0F;
}

SIMD_INLINE void find_positions(const gradient_shader *shader, gradient_shape shape, geom_point start,
                                int first, int count, floats *restrict positions) {
    circles k = {(float)shader->travel.x,
                 (float)shader->travel.y,
                 (float)shader->radius,
                 (float)shader->growth,
                 (float)shader->opening,
                 shape != GRADIENT_LINE && shader->opening != 0 ? 1 / (float)shader->opening : 0};
    float step_x = (float)shader->from_device.a, step_y = (float)shader->from_device.b;
    masks index = first + (masks){0, 1, 2, 3, 4, 5, 6, 7};
    for (; count > 0; count -= LANES, index += LANES) {
        floats steps = __builtin_convertvector(index, floats);
        floats x = (float)start.x + steps * step_x, y = (float)start.y + steps * step_y, t = x;
        masks missed = {0};
        switch (shape) {
        case GRADIENT_LINE: break;
        case GRADIENT_NESTED: t = nested_position(&k, x, y); break;
        case GRADIENT_CONE: t = cone_position(&k, x, y, &missed); break;
        case GRADIENT_SWEEP: t = sweep_position(x, y); break;
        }
        *positions++ = choose(missed, all(NOWHERE), spread(shader->gradient, t));
    }
}

/* ---- Colours ---- */

typedef struct { /* A segment as a line: from + (t - origin) * slope. */
    float low, high, origin;
    image_color from, slope;
    bool is_premultiplied, in_linear_light;
} ramp;

/* The least float that is not below `value`, so that floats compare with it as they do with `value`. */
SIMD_INLINE float float_above(double value) {
    float near = (float)value;
    if (near >= value)
        return near;
    uint32_t bits;
    memcpy(&bits, &near, sizeof bits);
    bits++; /* Offsets are not negative. */
    memcpy(&near, &bits, sizeof bits);
    return near;
}

SIMD_INLINE ramp ramp_at(const gradient_shader *shader, float t) {
    if (t >= BEYOND)
        return (ramp){.low = BEYOND, .high = 2 * NOWHERE};
    gradient_segment segment = gradient_segment_at(shader, t);
    image_color from = segment.from, to = segment.to;
    float low = segment.low >= 0 ? float_above(segment.low) : -BEYOND;
    float high = segment.high <= 1 ? float_above(segment.high) : BEYOND;
    float rate = 1 / (high - low + 1e-30F);
    return (ramp){.low = low,
                  .high = high,
                  .origin = low > 0 ? low : 0,
                  .from = from,
                  .slope = {(to.red - from.red) * rate, (to.green - from.green) * rate,
                            (to.blue - from.blue) * rate, (to.alpha - from.alpha) * rate},
                  .is_premultiplied = segment.is_premultiplied,
                  .in_linear_light = shader->gradient->in_linear_light};
}

SIMD_INLINE masks is_outside(const ramp *r, floats t) {
    return ((masks)(t - r->low) | ~(masks)(t - r->high)) >> 31;
}

/* The polynomial in the fourth root is a least-squares fit to the sRGB curve, within 0.03 of a level. */
SIMD_INLINE floats to_srgb(floats value) {
    floats s = square_root(square_root(absolute(value)));
    floats curve = -0.06522332F + s * (0.20047263F + s * (1.1121215F + s * (-0.32489327F + s * 0.07757674F)));
    return choose(is_negative(value - 0.0031308F), value * 12.92F, curve);
}

/* Adding 2^23 rounds a value from 0 to 255 into the low byte. The top byte holds the float's exponent. */
SIMD_INLINE words to_byte(floats value) {
    return (words)(value + 0x1p23F);
}

SIMD_INLINE words colors(const ramp *r, floats t) {
    floats along = t - r->origin;
    floats alpha = r->from.alpha + along * r->slope.alpha, red = r->from.red + along * r->slope.red;
    floats green = r->from.green + along * r->slope.green, blue = r->from.blue + along * r->slope.blue;
    if (r->is_premultiplied) {
        floats per_alpha = 1 / (absolute(alpha) + 1e-12F);
        red *= per_alpha, green *= per_alpha, blue *= per_alpha;
    }
    if (r->in_linear_light)
        red = to_srgb(red), green = to_srgb(green), blue = to_srgb(blue);
    /* Premultiplying by the rounded alpha keeps each channel <= alpha, and preserves the hue of faint
     * pixels. */
    words alpha_byte = to_byte(alpha * 255);
    floats level = (floats)alpha_byte - 0x1p23F;
    return alpha_byte << 24 | to_byte(red * level) << 16 | to_byte(green * level) << 8 |
           (to_byte(blue * level) & 0xFF);
}

/* Colours lanes that lie on several ramps, and leaves `current` at the last of those. */
SIMD_INLINE words colors_across_stops(const gradient_shader *shader, ramp *current, floats t) {
    words result = colors(current, t);
    masks left = is_outside(current, t);
    for (int lane = 0; lane < LANES && any(left); lane++) {
        while (lane < LANES - 1 && !left[lane])
            lane++;
        *current = ramp_at(shader, t[lane]);
        masks outside = is_outside(current, t);
        result = (words)choose(outside, (floats)result, (floats)colors(current, t));
        left &= outside;
    }
    return result;
}

/* Colours vectors from `i` on while they stay on one ramp, and returns where that ends. */
SIMD_INLINE int follow_ramp(ramp r, const floats *positions, int i, int vectors, uint32_t *pixels) {
    if (r.low == -BEYOND || r.high >= BEYOND) {
        words flat = colors(&r, all(0));
        for (; i < vectors && !any(is_outside(&r, positions[i])); i++)
            memcpy(pixels + i * LANES, &flat, sizeof flat);
    } else {
        for (; i < vectors && !any(is_outside(&r, positions[i])); i++) {
            words result = colors(&r, positions[i]);
            memcpy(pixels + i * LANES, &result, sizeof result);
        }
    }
    return i;
}

/* ---- Spans ---- */

SIMD_INLINE void color_positions(const gradient_shader *shader, ramp *current, const floats *positions,
                                 int count, uint32_t *pixels) {
    for (int i = 0; i * LANES < count; i++) {
        i = follow_ramp(*current, positions, i, count / LANES, pixels);
        if (i * LANES == count)
            break;
        words result = colors_across_stops(shader, current, positions[i]);
        if (count - i * LANES >= LANES)
            memcpy(pixels + i * LANES, &result, sizeof result);
        else
            for (int lane = 0; lane < count % LANES; lane++)
                pixels[i * LANES + lane] = result[lane];
    }
}

SIMD_INLINE void shade(const gradient_shader *shader, geom_point start, int count, uint32_t *pixels) {
    enum { BATCH = 256 };
    bool is_level = shader->shape == GRADIENT_LINE && shader->from_device.a == 0;
    int varied = is_level ? int_min(count, LANES) : count;
    ramp current = {0};
    for (int first = 0, left = varied; left > 0; first += BATCH, left -= BATCH) {
        floats positions[BATCH / LANES];
        int length = int_min(left, BATCH);
        if (shader->shape == GRADIENT_LINE) /* The common shapes get loops of their own. */
            find_positions(shader, GRADIENT_LINE, start, first, length, positions);
        else if (shader->shape == GRADIENT_NESTED)
            find_positions(shader, GRADIENT_NESTED, start, first, length, positions);
        else
            find_positions(shader, shader->shape, start, first, length, positions);
        if (first == 0)
            current = ramp_at(shader, positions[0][0]);
        color_positions(shader, &current, positions, length, pixels + first);
    }
    for (int i = varied; i < count; i++)
        pixels[i] = pixels[0];
}

void gradient_span_base(const gradient_shader *shader, geom_point start, int count, uint32_t *pixels) {
    shade(shader, start, count, pixels);
}

SIMD_AVX2 void gradient_span_avx2(const gradient_shader *shader, geom_point start, int count,
                                  uint32_t *pixels) {
    shade(shader, start, count, pixels);
}
