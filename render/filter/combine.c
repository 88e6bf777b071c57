#include "render/filter/combine.h"

/* ---- feComposite (§9.8) ---- */

typedef struct { /* A Porter-Duff weight: constant + factor * the other image's alpha. */
    float constant, factor;
} share;

SIMD_INLINE void porter_duff(share of_top, share of_bottom, filter_row row, float *restrict top,
                             const float *restrict bottom) {
    int count = filter_padded(row.count);
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++) {
        for (int i = 0, at = channel * FILTER_STRIDE; i < count; i++) {
            float from_top = top[at + i] * (of_top.constant + of_top.factor * bottom[FILTER_ALPHA + i]);
            float from_bottom =
                bottom[at + i] * (of_bottom.constant + of_bottom.factor * top[FILTER_ALPHA + i]);
            top[at + i] = filter_unit(from_top + from_bottom);
        }
    }
}

SIMD_INLINE void mask(share of_top, filter_row row, float *restrict top, const float *restrict bottom) {
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++)
        for (int i = 0; i < filter_padded(row.count); i++)
            top[channel * FILTER_STRIDE + i] *=
                filter_unit(of_top.constant + of_top.factor * bottom[FILTER_ALPHA + i]);
}

SIMD_INLINE float polynomial(const float k[4], float top, float bottom) {
    return filter_unit(k[0] * top * bottom + k[1] * top + k[2] * bottom + k[3]);
}

SIMD_INLINE void arithmetic(scene_composite c, filter_row row, float *restrict top,
                            const float *restrict bottom) {
    int count = filter_padded(row.count);
    for (int i = FILTER_ALPHA; i < FILTER_ALPHA + count; i++)
        top[i] = polynomial(c.k, top[i], bottom[i]);
    for (int i = 0; row.has_color && i < count; i++) {
        for (int channel = 0; channel < 3; channel++) {
            int at = channel * FILTER_STRIDE + i;
            top[at] = filter_min(polynomial(c.k, top[at], bottom[at]), top[FILTER_ALPHA + i]);
        }
    }
}

SIMD_INLINE void compose(const scene_composite *composite, filter_row row, float *restrict top,
                         const float *restrict bottom) {
    const share all = {1, 0}, inside = {0, 1}, outside = {1, -1};
    switch (composite->mode) {
    case SCENE_OVER: porter_duff(all, outside, row, top, bottom); break;
    case SCENE_IN: mask(inside, row, top, bottom); break;
    case SCENE_OUT: mask(outside, row, top, bottom); break;
    case SCENE_ATOP: porter_duff(inside, outside, row, top, bottom); break;
    case SCENE_XOR: porter_duff(outside, outside, row, top, bottom); break;
    case SCENE_LIGHTER: porter_duff(all, all, row, top, bottom); break;
    case SCENE_ARITHMETIC: arithmetic(*composite, row, top, bottom); break;
    }
}
FILTER_KERNEL(compose,
              (const scene_composite *composite, filter_row row, float *restrict top,
               const float *restrict bottom),
              (composite, row, top, bottom))

void filter_composite(bool avx2, const scene_composite *composite, filter_row row, float *top,
                      const float *bottom) {
    FILTER_CALL(avx2, compose)(composite, row, top, bottom);
}

/* ---- feBlend (Compositing and Blending 1 §10). `s` is the source colour, and `b` the backdrop's. ---- */

typedef struct {
    float red, green, blue;
} rgb;

SIMD_INLINE float screen(float b, float s) {
    return b + s - b * s;
}

SIMD_INLINE float hard_light(float b, float s) {
    return s <= .5f ? b * 2 * s : screen(b, 2 * s - 1);
}

SIMD_INLINE float soft_light(float b, float s) {
    float root = sqrtf(b), lighter = b <= .25f ? ((16 * b - 12) * b + 4) * b : root;
    return s <= .5f ? b - (1 - 2 * s) * b * (1 - b) : b + (2 * s - 1) * (lighter - b);
}

/* The epsilon makes nearly black or white backdrops hit the specification's special cases despite
 * rounding. */
SIMD_INLINE float dodge(float b, float s) {
    return filter_unit((b - 1e-6f) / filter_max(1 - s, 1e-9f));
}

SIMD_INLINE float blend_channel(scene_blend mode, float b, float s) {
    switch (mode) {
    case SCENE_BLEND_MULTIPLY: return b * s;
    case SCENE_BLEND_SCREEN: return screen(b, s);
    case SCENE_BLEND_OVERLAY: return hard_light(s, b);
    case SCENE_BLEND_DARKEN: return filter_min(b, s);
    case SCENE_BLEND_LIGHTEN: return filter_max(b, s);
    case SCENE_BLEND_COLOR_DODGE: return dodge(b, s);
    case SCENE_BLEND_COLOR_BURN: return 1 - dodge(1 - b, 1 - s);
    case SCENE_BLEND_HARD_LIGHT: return hard_light(b, s);
    case SCENE_BLEND_SOFT_LIGHT: return soft_light(b, s);
    case SCENE_BLEND_DIFFERENCE: return fabsf(b - s);
    case SCENE_BLEND_EXCLUSION: return b + s - 2 * b * s;
    default: return s;
    }
}

SIMD_INLINE float luminosity(rgb c) {
    return .3f * c.red + .59f * c.green + .11f * c.blue;
}
SIMD_INLINE float least(rgb c) {
    return filter_min(filter_min(c.red, c.green), c.blue);
}
SIMD_INLINE float greatest(rgb c) {
    return filter_max(filter_max(c.red, c.green), c.blue);
}
/* Each channel's distance from `from`, times `factor`, measured from `to`. */
SIMD_INLINE rgb stretch(rgb c, float from, float factor, float to) {
    return (rgb){to + (c.red - from) * factor, to + (c.green - from) * factor, to + (c.blue - from) * factor};
}

/* SetLum() and ClipColor() in one: the colour is drawn towards grey until it fits. */
SIMD_INLINE rgb with_luminosity(rgb c, float wanted) {
    float own = luminosity(c);
    float room_below = wanted / filter_max(own - least(c), 1e-9f);
    float room_above = (1 - wanted) / filter_max(greatest(c) - own, 1e-9f);
    return stretch(c, own, filter_unit(filter_min(room_below, room_above)), wanted);
}

SIMD_INLINE rgb with_saturation_of(rgb c, rgb model) {
    float range = greatest(c) - least(c),
          factor = (greatest(model) - least(model)) / filter_max(range, 1e-5f);
    return stretch(c, least(c), range > 1e-5f ? factor : 0, 0);
}

SIMD_INLINE rgb blend_colors(scene_blend mode, rgb b, rgb s) {
    switch (mode) {
    case SCENE_BLEND_HUE: return with_luminosity(with_saturation_of(s, b), luminosity(b));
    case SCENE_BLEND_SATURATION: return with_luminosity(with_saturation_of(b, s), luminosity(b));
    case SCENE_BLEND_COLOR: return with_luminosity(s, luminosity(b));
    case SCENE_BLEND_LUMINOSITY: return with_luminosity(b, luminosity(s));
    default:
        return (rgb){blend_channel(mode, b.red, s.red), blend_channel(mode, b.green, s.green),
                     blend_channel(mode, b.blue, s.blue)};
    }
}

SIMD_INLINE rgb color_at(const float *pixel) {
    float reciprocal = filter_reciprocal(pixel[FILTER_ALPHA]);
    return (rgb){filter_unit(pixel[FILTER_RED] * reciprocal), filter_unit(pixel[FILTER_GREEN] * reciprocal),
                 filter_unit(pixel[FILTER_BLUE] * reciprocal)};
}

SIMD_INLINE void blend_in_mode(scene_blend mode, int count, float *restrict top,
                               const float *restrict bottom) {
    for (int i = 0; i < filter_padded(count); i++) {
        rgb b = color_at(bottom + i), s = color_at(top + i), mixed = blend_colors(mode, b, s);
        float both = top[FILTER_ALPHA + i] * bottom[FILTER_ALPHA + i];
        float only_s = top[FILTER_ALPHA + i] - both, only_b = bottom[FILTER_ALPHA + i] - both;
        top[FILTER_RED + i] = only_s * s.red + only_b * b.red + both * mixed.red;
        top[FILTER_GREEN + i] = only_s * s.green + only_b * b.green + both * mixed.green;
        top[FILTER_BLUE + i] = only_s * s.blue + only_b * b.blue + both * mixed.blue;
        top[FILTER_ALPHA + i] += only_b;
    }
}

/* Gives each mode a loop of its own, with no choice left inside. */
#define BLEND_CASE(constant) \
    case constant: blend_in_mode(constant, row.count, top, bottom); break

SIMD_INLINE void blend(scene_blend mode, filter_row row, float *restrict top, const float *restrict bottom) {
    switch (row.has_color ? mode : SCENE_BLEND_NORMAL) {
        BLEND_CASE(SCENE_BLEND_MULTIPLY);
        BLEND_CASE(SCENE_BLEND_SCREEN);
        BLEND_CASE(SCENE_BLEND_OVERLAY);
        BLEND_CASE(SCENE_BLEND_DARKEN);
        BLEND_CASE(SCENE_BLEND_LIGHTEN);
        BLEND_CASE(SCENE_BLEND_COLOR_DODGE);
        BLEND_CASE(SCENE_BLEND_COLOR_BURN);
        BLEND_CASE(SCENE_BLEND_HARD_LIGHT);
        BLEND_CASE(SCENE_BLEND_SOFT_LIGHT);
        BLEND_CASE(SCENE_BLEND_DIFFERENCE);
        BLEND_CASE(SCENE_BLEND_EXCLUSION);
        BLEND_CASE(SCENE_BLEND_HUE);
        BLEND_CASE(SCENE_BLEND_SATURATION);
        BLEND_CASE(SCENE_BLEND_COLOR);
        BLEND_CASE(SCENE_BLEND_LUMINOSITY);
    default: porter_duff((share){1, 0}, (share){1, -1}, row, top, bottom); break;
    }
}
FILTER_KERNEL(blend, (scene_blend mode, filter_row row, float *restrict top, const float *restrict bottom),
              (mode, row, top, bottom))

void filter_blend(bool avx2, scene_blend mode, filter_row row, float *top, const float *bottom) {
    FILTER_CALL(avx2, blend)(mode, row, top, bottom);
}
