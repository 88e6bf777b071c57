#include "render/raster/glyph_cache.h"

#include "render/raster/scratch.h"
#include "render/raster/span.h"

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
} stamp_key;

typedef struct { /* A glyph at one size. Masks are placed from the pixel that holds its origin. */
    stamp_key key;
    const paint_canvas *masks[POSITIONS][POSITIONS];
} stamp;

struct stamp_cache {
    arena memory;
    map stamps;
};

static void empty_cache(struct stamp_cache *cache) {
    arena_release(&cache->memory);
    map_release(&cache->stamps);
    cache->stamps = (map){0};
}

void stamp_cache_free(struct stamp_cache *cache) {
    if (cache)
        empty_cache(cache);
    free(cache);
}

bool stamp_suits(const coverage_shape *run) {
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

static struct stamp_cache *cache_with_room(paint_context *painter) {
    struct stamp_cache *cache = painter->scratch->stamps;
    if (!cache) {
        if (!(cache = painter->scratch->stamps = malloc(sizeof *cache))) {
            job_out_of_memory(painter->job);
            return NULL;
        }
        *cache = (struct stamp_cache){.memory.job = painter->job};
    }
    if (cache->memory.reserved > MOST_BYTES)
        empty_cache(cache);
    return cache;
}

static stamp *find_stamp(struct stamp_cache *cache, const stamp_key *key) {
    map_entry *entry = map_find(&cache->stamps, key, sizeof *key);
    if (entry)
        return entry->value;
    stamp *added = ARENA_NEW(&cache->memory, stamp);
    if (!added)
        return NULL;
    added->key = *key;
    if (!(entry = map_key_entry(&cache->stamps, &added->key, sizeof *key))) {
        job_out_of_memory(cache->memory.job);
        return NULL;
    }
    return entry->value = added;
}

static const paint_canvas *make_mask(paint_context *painter, arena *memory, const stamp_key *key, int column,
                                     int row) {
    scene_glyph glyph = {key->outline, GEOM_IDENTITY};
    geom_matrix to_device = {key->scale_x,           0, 0, key->scale_y, (double)column / POSITIONS,
                             (double)row / POSITIONS};
    coverage_shape shape = {
        &glyph, 1, to_device, (geom_fill_rule)key->rule, false, coverage_tolerance((geom_box){0})};
    paint_area tile = {-LARGEST_GLYPH, -LARGEST_GLYPH, LARGEST_GLYPH + 1, LARGEST_GLYPH + 1};
    paint_canvas mask;
    if (!coverage_find(painter, &shape, NULL, tile, &mask))
        return ARENA_NEW(memory, paint_canvas);
    size_t size = mask.bitmap.stride * (size_t)mask.bitmap.height + SPAN_MASK_SLACK;
    mask.bitmap.data = arena_copy(memory, mask.bitmap.data, size, 1);
    return mask.bitmap.data ? arena_copy(memory, &mask, 1, sizeof mask) : NULL;
}

static void stamp_glyph(paint_context *painter, const paint_canvas *canvas, const stamp_key *key,
                        geom_point origin, const paint_source *source) {
    struct stamp_cache *cache = cache_with_room(painter);
    stamp *glyph = cache ? find_stamp(cache, key) : NULL;
    if (!glyph)
        return;
    origin = geom_add(origin, (geom_point){0.5 / POSITIONS, 0.5 / POSITIONS});
    int x = paint_floor(origin.x), y = paint_floor(origin.y);
    int column = (int)number_clamp((origin.x - x) * POSITIONS, 0, POSITIONS - 1);
    int row = (int)number_clamp((origin.y - y) * POSITIONS, 0, POSITIONS - 1);
    const paint_canvas **kept = &glyph->masks[row][column];
    if (!*kept && !(*kept = make_mask(painter, &cache->memory, key, column, row)))
        return;
    paint_canvas mask = {(*kept)->bitmap, (*kept)->x + x, (*kept)->y + y};
    paint_area seen = paint_area_intersect(paint_canvas_area(&mask), paint_canvas_area(canvas));
    if (paint_area_is_empty(seen))
        return;
    mask = paint_canvas_part(&mask, seen);
    source_pour(source, canvas, &mask);
}

void stamp_glyphs(paint_context *painter, const paint_canvas *canvas, paint_area area,
                  const coverage_shape *run, const paint_source *source) {
    geom_box near = geom_box_grow(paint_area_box(area), LARGEST_GLYPH + 1, LARGEST_GLYPH + 1);
    for (size_t i = 0; i < run->count; i++) {
        geom_matrix m = geom_then(run->parts[i].to_user, run->to_device);
        if (!geom_boxes_touch(near, (geom_box){m.e, m.f, m.e, m.f}))
            continue;
        if (!job_continue(painter->job))
            return;
        stamp_key key = {run->parts[i].outline, m.a, m.d, run->rule};
        stamp_glyph(painter, canvas, &key, (geom_point){m.e, m.f}, source);
    }
}
