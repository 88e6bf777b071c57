/* outline.h: the shapes of glyphs. */
#pragma once

#include "text/fonts/font.h"

/* In ems, unhinted, and made once in the scene's `memory`. It may have no points. NULL on failure. */
const geom_path *text_glyph_outline(text_engine *engine, arena *memory, text_font *font, uint32_t glyph);
