/* glyph_cache.h: paints small glyphs from masks that each thread caches, at quarter-pixel positions. */
#pragma once

#include "render/canvas/source.h"
#include "render/raster/coverage.h"

struct glyph_cache;

/* Whether the glyphs of a run are small and upright enough for glyph_cache_paint(). */
bool glyph_cache_suits(const canvas_shape *run);
void glyph_cache_paint(canvas_painter *painter, const pixel_canvas *canvas, pixel_area area,
                       const canvas_shape *run, const canvas_source *source);

/* `cache` may be NULL. */
void glyph_cache_free(struct glyph_cache *cache);
