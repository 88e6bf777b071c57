/* color.h: glyphs that bring their own colours: layers (COLR) and bitmaps (CBDT and sbix). */
#pragma once

#include "text/fonts/font.h"

typedef struct {
    const scene_node *node; /* In ems. NULL if the glyph is a plain outline, or on failure. */
    size_t cost;            /* In elements, each time that it is drawn. */
} text_picture;

/* Made once in the scene's `memory`. Layers without a colour of their own take `foreground`, as if it were
 * opaque. */
text_picture text_glyph_picture(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                                image_color foreground);

/* An entry of the font's first palette. */
image_color text_palette_color(const text_font *font, unsigned index, image_color foreground);
