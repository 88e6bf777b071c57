/* glyph_cache.h: paints small glyphs from masks that each thread keeps, a quarter of a pixel apart. */
#pragma once

#include "render/raster/coverage.h"
#include "render/raster/source.h"

struct stamp_cache;

/* Whether the glyphs of a run are small and upright enough for stamp_glyphs(). */
bool stamp_suits(const coverage_shape *run);
void stamp_glyphs(paint_context *painter, const paint_canvas *canvas, paint_area area,
                  const coverage_shape *run, const paint_source *source);

/* `cache` may be NULL. */
void stamp_cache_free(struct stamp_cache *cache);
