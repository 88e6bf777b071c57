/* font.h: the glyphs that a page uses of one font, as a face for cairo. */
#pragma once

#include "render/cairo/vector/page.h"

typedef struct page_font page_font;

/* Notes a glyph, unless it cannot be embedded. */
void page_font_add(paint_page *page, const scene_glyph *glyph);
/* The glyph's index in its font's face; 0 if it was not added. */
unsigned long page_font_index(const paint_page *page, const scene_glyph *glyph);
/* For a font that has a glyph added. It lasts as long as the page. NULL on failure. */
cairo_font_face_t *page_font_face(paint_page *page, const scene_font *original);
