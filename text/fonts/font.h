/* font.h: a face with its variations and synthetic styles chosen. Its lengths are in ems, with y
 * downwards. */
#pragma once

#include "text/context.h"

typedef struct {
    const text_face *face;
    const text_harfbuzz *hb;
    hb_font_t *shaper; /* In font units. */
    double unit;       /* One of those, in ems. */
    text_metrics metrics;
    bool is_emboldened, is_slanted, has_small_caps, has_vertical_metrics;
    int8_t covers_ascii[128]; /* 1, -1, or 0 if not yet known. */
    const hb_variation_t *variations;
    size_t variation_count;
    const scene_font *in_scene; /* Made when it is first drawn. */
    map outlines, pictures;     /* By glyph. */
} text_font;

typedef struct {
    text_look look;
    double size;
    css_font_settings variations;
    bool may_embolden, may_slant;
} text_font_request;

/* The instance of `face` that best matches the request, within the ranges of `traits`. NULL on failure. */
text_font *text_font_for(text_engine *engine, const text_face *face, text_traits traits,
                         const text_font_request *request);

bool text_font_shows(text_font *font, const uint32_t *codes, size_t count);
text_metrics text_scale_metrics(text_metrics metrics, double size);

/* The font as a scene knows it, with bytes that live as long as `memory`. NULL on failure. */
const scene_font *text_scene_font(arena *memory, text_font *font);
