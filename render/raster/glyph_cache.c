#include "render/raster/glyph_cache.h"

#include "render/canvas/span.h"
#include "render/raster/scratch.h"

#include <string.h>

enum {
    LARGEST_GLYPH = 24, /* In pixels. In larger glyphs, the rounding of positions could show. */
    POSITIONS = 4,      /* In a pixel, along each axis. */
    MOST_BYTES = 4 << 20,
};

typedef struct {
    const geom_path *outline;
    double scale_x, scale_y;
    uint64_t rule;
} glyph_key;

typedef struct { /* A glyph at one size. Masks are placed from the pixel that holds its origin. */
    glyph_key key;
    const pixel_canvas *masks[POSITIONS][POSITIONS];
} cached_glyph;

struct glyph_cache {
    arena memory;
    map glyphs;
};

static void empty_cache(struct glyph_cache *cache) {
    arena_release(&cache->memory);
    map_release(&cache->glyphs);
    cache->glyphs = (map){0};
}

void glyph_cache_free(struct glyph_cache *cache) {
    if (cache)
        empty_cache(cache);
    free(cache);
}

bool glyph_cache_suits(const canvas_shape *run) {
    geom_matrix device = run->to_device;
    if (run->crisp || device.b != 0 || device.c != 0)
        return false;
    for (size_t i = 0; i < run->count; i++) {
        geom_matrix m = run->parts[i].to_user;
        geom_box hull = run->parts[i].outline->hull;
        double width = fabs(m.a * device.a) * number_max(-hull.x0, hull.x1);
        double height = fabs(m.d * device.d) * number_max(-hull.y0, hull.y1);
        if (m.b != 0 || m.c != 0 || width > LARGEST_GLYPH || height > LARGEST_GLYPH)
            return false;
    }
    return true;
}

static struct glyph_cache *cache_with_room(canvas_painter *painter) {
    struct glyph_cache *cache = raster_scratch_of(painter)->glyphs;
    if (!cache) {
        if (!(cache = raster_scratch_of(painter)->glyphs = malloc(sizeof *cache))) {
            job_out_of_memory(painter->job);
            return NULL;
        }
        *cache = (struct glyph_cache){.memory.job = painter->job};
    }
    if (cache->memory.reserved > MOST_BYTES)
        empty_cache(cache);
    return cache;
}

static cached_glyph *find_glyph(struct glyph_cache *cache, const glyph_key *key) {
    map_entry *entry = map_find(&cache->glyphs, key, sizeof *key);
    if (entry)
        return entry->value;
    cached_glyph *added = ARENA_NEW(&cache->memory, cached_glyph);
    if (!added)
        return NULL;
    added->key = *key;
    if (!(entry = map_key_entry(cache->memory.job, &cache->glyphs, &added->key, sizeof *key))) {
        job_out_of_memory(cache->memory.job);
        return NULL;
    }
    return entry->value = added;
}

static const pixel_canvas *make_mask(canvas_painter *painter, arena *memory, const glyph_key *key, int column,
                                     int row) {
    scene_glyph glyph = {.outline = key->outline, .to_user = GEOM_IDENTITY};
    geom_matrix to_device = {key->scale_x,           0, 0, key->scale_y, (double)column / POSITIONS,
                             (double)row / POSITIONS};
    canvas_shape shape = {
        &glyph, 1, to_device, (geom_fill_rule)key->rule, false, outline_tolerance((geom_box){0})};
    pixel_area tile = {-LARGEST_GLYPH, -LARGEST_GLYPH, LARGEST_GLYPH + 1, LARGEST_GLYPH + 1};
    pixel_canvas mask;
    if (!coverage_find(painter, &shape, NULL, tile, &mask))
        return ARENA_NEW(memory, pixel_canvas);
    size_t size = mask.bitmap.stride * (size_t)mask.bitmap.height + SPAN_MASK_SLACK;
    mask.bitmap.data = arena_copy(memory, mask.bitmap.data, size, 1);
    return mask.bitmap.data ? arena_copy(memory, &mask, 1, sizeof mask) : NULL;
}

static void paint_glyph(canvas_painter *painter, const pixel_canvas *canvas, const glyph_key *key,
                        geom_point origin, const canvas_source *source) {
    struct glyph_cache *cache = cache_with_room(painter);
    cached_glyph *glyph = cache ? find_glyph(cache, key) : NULL;
    if (!glyph)
        return;
    origin = geom_add(origin, (geom_point){0.5 / POSITIONS, 0.5 / POSITIONS});
    int x = pixel_floor(origin.x), y = pixel_floor(origin.y);
    int column = (int)number_clamp((origin.x - x) * POSITIONS, 0, POSITIONS - 1);
    int row = (int)number_clamp((origin.y - y) * POSITIONS, 0, POSITIONS - 1);
    const pixel_canvas **kept = &glyph->masks[row][column];
    if (!*kept && !(*kept = make_mask(painter, &cache->memory, key, column, row)))
        return;
    pixel_canvas mask = {(*kept)->bitmap, (*kept)->x + x, (*kept)->y + y};
    pixel_area seen = pixel_area_intersect(pixel_canvas_area(&mask), pixel_canvas_area(canvas));
    if (pixel_area_is_empty(seen))
        return;
    mask = pixel_canvas_part(&mask, seen);
    source_composite(source, canvas, &mask);
}

void glyph_cache_paint(canvas_painter *painter, const pixel_canvas *canvas, pixel_area area,
                       const canvas_shape *run, const canvas_source *source) {
    geom_box near = geom_box_grow(pixel_area_box(area), LARGEST_GLYPH + 1, LARGEST_GLYPH + 1);
    for (size_t i = 0; i < run->count; i++) {
        geom_matrix m = geom_then(run->parts[i].to_user, run->to_device);
        if (!run->parts[i].outline->point_count || !geom_boxes_touch(near, (geom_box){m.e, m.f, m.e, m.f}))
            continue;
        if (!job_continue(painter->job))
            return;
        glyph_key key = {run->parts[i].outline, m.a, m.d, run->rule};
        paint_glyph(painter, canvas, &key, (geom_point){m.e, m.f}, source);
    }
}
