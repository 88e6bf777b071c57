/* color_space.h: converts and mixes colours between the spaces of CSS Color 4. */
#pragma once

#include "lib/style/values/values.h"

#define CSS_SPACE_NAMES \
    "srgb srgb-linear display-p3 a98-rgb prophoto-rgb rec2020 xyz-d50 xyz-d65 lab oklab lch oklch hsl hwb"
typedef enum {
    CSS_SPACE_SRGB,
    CSS_SPACE_LINEAR_SRGB,
    CSS_SPACE_DISPLAY_P3,
    CSS_SPACE_A98,
    CSS_SPACE_PROPHOTO,
    CSS_SPACE_REC2020,
    CSS_SPACE_XYZ_D50,
    CSS_SPACE_XYZ_D65, /* The last that color() takes. */
    CSS_SPACE_LAB,
    CSS_SPACE_OKLAB,
    CSS_SPACE_LCH,
    CSS_SPACE_OKLCH,
    CSS_SPACE_HSL, /* Saturation, lightness, whiteness and blackness run to 100. */
    CSS_SPACE_HWB,
} css_space;

enum { CSS_ALPHA_CHANNEL = 3 };

typedef struct { /* A colour in any space, perhaps outside sRGB's gamut. */
    css_space space;
    unsigned missing; /* A bit for each channel that is `none`. Its value is then 0. */
    double channels[4];
} css_wide_color;

typedef struct { /* Zero mixes in sRGB. */
    css_space space;
    enum { CSS_HUE_SHORTER, CSS_HUE_LONGER, CSS_HUE_INCREASING, CSS_HUE_DECREASING } hue;
} css_mixing;

/* Which channel is the hue, or -1. */
int css_hue_channel(css_space space);
css_wide_color css_convert_color(css_wide_color color, css_space space);
/* The colour a fraction `t` of the way from `a` to `b`, mixed premultiplied (§12). */
css_wide_color css_mix_colors(css_wide_color a, css_wide_color b, double t, css_mixing mixing);

css_wide_color css_widen_color(css_color color);
/* Clips each channel to sRGB, as browsers do. */
css_color css_narrow_color(css_wide_color color);
