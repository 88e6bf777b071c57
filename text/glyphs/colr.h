/* colr.h: glyphs that are graphs of paints, in version 1 of the COLR table. */
#pragma once

#include "text/glyphs/color.h"

/* Like text_glyph_picture(), but made anew. A variable font's paints keep their default values. */
text_picture text_paint_graph(text_engine *engine, arena *memory, text_font *font, uint32_t glyph,
                              image_color foreground);
