/* pattern.c: paints a pattern's tile at device resolution. The tile gets a whole number of pixels, so that
 * its copies meet without a seam whatever its size and direction. */
#include "render/canvas/source.h"

enum {
    LARGEST_SHARED_TILE = 1 << 22, /* In pixels. Of a larger tile, only the part in view is painted. */
    SMALL_TILE = 1 << 16,
    LARGEST_WINDOW = 1 << 24,
    MOST_NESTED_WINDOWS = 2,   /* Under rotation, each nested partial tile doubles in area. */
    SHORTEST_DOUBLED_SIDE = 4, /* Supersampling a smaller tile would cause moire. */
    LONGEST_DOUBLED_SIDE = 512,
};

/* The length of a tile's side in pixels. A tile that is not pixel-aligned is supersampled 2x, since
 * interpolation would otherwise blur it. */
static double side_in_pixels(double length, bool is_aligned) {
    if (is_aligned && length > 0.5 && fabs(length - round(length)) < 1e-3)
        return round(length);
    return number_max(
        ceil(length > SHORTEST_DOUBLED_SIDE && length < LONGEST_DOUBLED_SIDE ? 2 * length : length), 1);
}

static geom_matrix tile_to_pixels(const scene_pattern *pattern, pixel_area tile) {
    return (geom_matrix){(tile.x1 - tile.x0) / pattern->tile.width,  0,       0,
                         (tile.y1 - tile.y0) / pattern->tile.height, tile.x0, tile.y0};
}

static void make_tile(canvas_painter *painter, const canvas_key *key, void *user, pixel_canvas *out) {
    (void)user;
    const scene_pattern *pattern = key->subject;
    int windows = painter->pattern_windows;
    painter->pattern_windows = 0; /* The tile must not depend on who asks first. */
    if (canvas_layer_create(painter, key->area, IMAGE_ARGB, out))
        canvas_paint_node(painter, out, pattern->content, tile_to_pixels(pattern, key->area));
    painter->pattern_windows = windows;
}

static bool sample_shared_tile(canvas_painter *painter, canvas_source *out, const scene_pattern *pattern,
                               pixel_area tile) {
    canvas_key key = {.subject = pattern, .kind = CANVAS_KEY_TILE, .area = tile};
    if (!(out->bitmap.shared = canvas_cached_acquire(painter, &key, make_tile, NULL)))
        return false;
    out->bitmap.sampler.bitmap = out->bitmap.shared->bitmap;
    out->bitmap.sampler.repeats = true;
    return true;
}

/* Paints the copies of the tile that reach into `window`, which is in the tile's pixels. */
static bool sample_window(canvas_painter *painter, canvas_source *out, const scene_pattern *pattern,
                          geom_size tile, geom_box window) {
    geom_point first = {floor(window.x0 / tile.width), floor(window.y0 / tile.height)};
    geom_point origin = {floor(window.x0), floor(window.y0)};
    pixel_area area = pixel_area_around((geom_box){0, 0, window.x1 - origin.x, window.y1 - origin.y});
    pixel_canvas *own = &out->bitmap.own;
    if (pixel_area_is_empty(area) || !canvas_layer_create(painter, area, IMAGE_ARGB, own))
        return false;
    int columns = number_to_int(floor(window.x1 / tile.width) - first.x) + 1;
    int rows = number_to_int(floor(window.y1 / tile.height) - first.y) + 1;
    painter->pattern_windows++;
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns && job_continue(painter->job); column++) {
            geom_rect copy = {(first.x + column) * tile.width - origin.x,
                              (first.y + row) * tile.height - origin.y, tile.width, tile.height};
            pixel_area seen = pixel_area_intersect(area, pixel_area_around(geom_box_of(copy)));
            if (pixel_area_is_empty(seen))
                continue;
            pixel_canvas part = pixel_canvas_part(own, seen);
            geom_matrix to_part =
                geom_scaling(tile.width / pattern->tile.width, tile.height / pattern->tile.height);
            canvas_paint_node(painter, &part, pattern->content, geom_then_translate(to_part, copy.x, copy.y));
        }
    }
    painter->pattern_windows--;
    canvas_sampler *sampler = &out->bitmap.sampler;
    sampler->bitmap = own->bitmap;
    sampler->from_device = geom_then_translate(sampler->from_device, -origin.x, -origin.y);
    return true;
}

static double area_of(geom_box box) {
    return (box.x1 - box.x0) * (box.y1 - box.y0);
}

/* Uses a cached image of the whole tile, or paints only the visible part if the shape shows little of it. If
 * both are too large, as under a strong skew, it halves the resolution and tries again. */
static bool sample_tiles(canvas_painter *painter, canvas_source *out, const scene_pattern *pattern,
                         geom_size tile, const canvas_placement *placed) {
    geom_matrix *from_device = &out->bitmap.sampler.from_device;
    geom_box area = pixel_area_box(placed->area);
    double half_perimeter =
        area.x1 - area.x0 + area.y1 - area.y0; /* Bounds the area's growth from rotation and supersampling. */
    double largest_window = number_clamp(2 * half_perimeter * half_perimeter, SMALL_TILE,
                                         number_max(LARGEST_WINDOW, 8 * area_of(area)));
    bool allows_window = painter->pattern_windows < MOST_NESTED_WINDOWS;
    while (geom_is_finite(*from_device)) {
        double shown = allows_window ? area_of(geom_apply_to_box(*from_device, placed->bounds)) : INFINITY;
        if (tile.width * tile.height <= number_clamp(8 * shown, SMALL_TILE, LARGEST_SHARED_TILE))
            return sample_shared_tile(painter, out, pattern,
                                      pixel_area_around((geom_box){0, 0, tile.width, tile.height}));
        geom_box window = geom_box_grow(geom_apply_to_box(*from_device, area), 1, 1);
        if (allows_window && area_of(window) <= largest_window)
            return sample_window(painter, out, pattern, tile, window);
        geom_size halved = {ceil(tile.width / 2), ceil(tile.height / 2)};
        *from_device =
            geom_then(*from_device, geom_scaling(halved.width / tile.width, halved.height / tile.height));
        tile = halved;
    }
    return false;
}

/* Whether the shape lies in one copy of the tile, give or take half a pixel. If so, moves `to_device`
 * there. */
static bool find_only_copy(const scene_pattern *pattern, geom_matrix from_device, geom_box bounds,
                           geom_matrix *to_device) {
    geom_box shown = geom_apply_to_box(from_device, geom_box_grow(bounds, -0.5, -0.5));
    geom_rect copy = {floor(shown.x0 / pattern->tile.width) * pattern->tile.width,
                      floor(shown.y0 / pattern->tile.height) * pattern->tile.height, pattern->tile.width,
                      pattern->tile.height};
    if (!geom_box_exists(shown) || !geom_box_contains(geom_box_of(copy), shown))
        return false;
    *to_device = geom_then(geom_translation(copy.x, copy.y), *to_device);
    return true;
}

/* Exporters often use a single tile to fill a shape with a drawing. Paint that directly, with no
 * resampling. */
static bool sample_only_copy(canvas_painter *painter, canvas_source *out, const scene_pattern *pattern,
                             geom_matrix to_device, pixel_area area) {
    if (!canvas_layer_create(painter, area, IMAGE_ARGB, &out->bitmap.own))
        return false;
    painter->pattern_windows++;
    canvas_paint_node(painter, &out->bitmap.own, pattern->content, to_device);
    painter->pattern_windows--;
    out->bitmap.sampler.bitmap = out->bitmap.own.bitmap;
    out->bitmap.sampler.from_device = geom_translation(-area.x0, -area.y0);
    return true;
}

bool source_from_pattern(canvas_painter *painter, canvas_source *out, const scene_paint *paint,
                         const canvas_placement *placed, double opacity) {
    const scene_pattern *pattern = paint->pattern;
    geom_matrix m = geom_then(*paint->to_user, placed->to_device);
    if (!source_from_bitmap(out, &(image_bitmap){0}, m, paint->color.alpha * placed->opacity * opacity))
        return false;
    canvas_sampler *sampler = &out->bitmap.sampler;
    if (painter->pattern_windows < MOST_NESTED_WINDOWS &&
        find_only_copy(pattern, sampler->from_device, placed->bounds, &m))
        return sample_only_copy(painter, out, pattern, m, placed->area);
    bool is_aligned = geom_keeps_axes(m) && fabs(m.e - round(m.e)) < 1e-3 && fabs(m.f - round(m.f)) < 1e-3;
    geom_size tile = {side_in_pixels(pattern->tile.width * geom_norm((geom_point){m.a, m.b}), is_aligned),
                      side_in_pixels(pattern->tile.height * geom_norm((geom_point){m.c, m.d}), is_aligned)};
    sampler->from_device = geom_then(sampler->from_device, geom_scaling(tile.width / pattern->tile.width,
                                                                        tile.height / pattern->tile.height));
    return sample_tiles(painter, out, pattern, tile, placed);
}
