/* color.h: glyphs that bring their own colours: layers (COLR) and bitmaps (CBDT and sbix). */
#pragma once

#include "text/font.h"

/* In ems, and made once in the scene's `memory`. Layers without a colour of their own take `foreground`,
 * as if it were opaque. NULL if the glyph is a plain outline, or on failure. */
const scene_node *text_glyph_picture(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                                     image_color foreground);
