#include "render/raster/coverage.h"

#include "render/cairo/pixels.h"
#include "render/canvas/span.h"
#include "render/raster/area.h"
#include "render/raster/scratch.h"

#include <string.h>

enum {
    BATCH_POINTS = 4096, /* A longer stroke is covered in batches, which keeps its cost linear. */
};
static const double widest_unnoticed_pen = 1.25;
static const double harmless_overlap = 0.125; /* In pixels, over a whole shape. */
static const double most_corner_share = 0.1;  /* Of a stroke. Past it, as on a small coastline, it darkens. */

static bool make_mask(job_context *job, canvas_buffer *buffer, pixel_area area, pixel_canvas *mask) {
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    size_t stride = area_stride(width);
    uint8_t *data = canvas_buffer_reserve(job, buffer, stride * (size_t)height + SPAN_MASK_SLACK);
    *mask = (pixel_canvas){{data, width, height, stride, IMAGE_ALPHA, false}, area.x0, area.y0};
    return data != NULL;
}

/* Returns the overlap that the sweep found. */
static double fill_by_area(canvas_painter *painter, const pixel_canvas *mask, geom_fill_rule rule) {
    size_t count = mask->bitmap.stride * (size_t)mask->bitmap.height + AREA_LANES;
    uint32_t *cells =
        canvas_buffer_reserve(painter->job, &raster_scratch_of(painter)->cells, count * sizeof *cells);
    if (!cells)
        return 0;
    area_add_best()(cells, mask, &painter->polygons);
    return area_sweep_best()(cells, &mask->bitmap, rule);
}

static void harden(const image_bitmap *mask) {
    for (size_t i = 0, count = mask->stride * (size_t)mask->height; i < count; i++)
        mask->data[i] = mask->data[i] < 0x80 ? 0 : 0xFF;
}

/* Tries the fast path, and keeps its result if it finds no more overlap than `allowed_overlap`. */
static bool scan_convert(canvas_painter *painter, geom_fill_rule rule, bool crisp, double allowed_overlap,
                         pixel_canvas *mask) {
    const geom_polygons *polygons = &painter->polygons;
    pixel_area area = pixel_area_around(geom_polygons_bounds(polygons));
    if (pixel_area_is_empty(area) || !make_mask(painter->job, &raster_scratch_of(painter)->mask, area, mask))
        return false;
    if (polygons->points.count > PAINT_MOST_POINTS) {
        fill_by_area(painter, mask, rule);
        if (crisp)
            harden(&mask->bitmap);
    } else if (crisp || allowed_overlap < 0 || fill_by_area(painter, mask, rule) > allowed_overlap) {
        paint_polygons(mask, polygons, rule, crisp);
    }
    return job_ok(painter->job);
}

void coverage_add(const pixel_canvas *sum, const pixel_canvas *mask) {
    for (int y = 0, width = mask->bitmap.width; y < mask->bitmap.height; y++) {
        uint8_t *restrict to = pixel_canvas_byte(sum, mask->x, mask->y + y);
        const uint8_t *restrict from = image_row_bytes(&mask->bitmap, y);
        for (int x = 0; x < width; x++) {
            uint8_t room = (uint8_t)~to[x];
            to[x] += from[x] < room ? from[x] : room;
        }
    }
}

typedef struct {
    canvas_painter *painter;
    const canvas_pen *pen;
    bool crisp, may_retrace;
    pixel_area tile;
    pixel_canvas sum; /* Of the batches so far; without data until the first is full. */
} stroke_batches;

/* Whether any subpath comes near those before it, as when a sketchy line is drawn twice. Two coats of a thin
 * pen may nowhere add up to more than a pixel, so the fast path would not notice them. */
static bool may_retrace(const geom_path *path, geom_matrix to_pen, double width) {
    if (width > widest_unnoticed_pen || path->verb_count < 2 ||
        !memchr(path->verbs + 1, GEOM_MOVE, path->verb_count - 1))
        return false;
    geom_box earlier = GEOM_NO_BOX, latest = GEOM_NO_BOX;
    geom_segment s;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &s);) {
        if (s.verb == GEOM_MOVE) {
            earlier = geom_box_union(earlier, geom_box_grow(latest, width, width));
            latest = GEOM_NO_BOX;
        }
        latest = geom_box_include(latest, geom_apply(to_pen, s.to));
        if (s.verb != GEOM_MOVE && geom_boxes_touch(earlier, latest))
            return true;
    }
    return false;
}

static bool scan_convert_batch(stroke_batches *batches, pixel_canvas *mask) {
    geom_stroker *stroker = &batches->painter->stroker;
    bool is_crinkled =
        stroker->corner_overlap > number_max(most_corner_share * stroker->area, harmless_overlap);
    double allowed = stroker->doubles_back || batches->may_retrace || is_crinkled
                         ? -1
                         : harmless_overlap + stroker->corner_overlap;
    stroker->doubles_back = false;
    stroker->corner_overlap = stroker->area = 0;
    return scan_convert(batches->painter, GEOM_NONZERO, batches->crisp, allowed, mask);
}

/* Batches meet edge to edge, so their sum has no seam. */
static void add_batch_to_sum(stroke_batches *batches) {
    canvas_painter *painter = batches->painter;
    pixel_canvas *sum = &batches->sum, mask;
    if (!sum->bitmap.data &&
        make_mask(painter->job, &raster_scratch_of(painter)->mask_sum, batches->tile, sum))
        memset(sum->bitmap.data, 0, sum->bitmap.stride * (size_t)sum->bitmap.height);
    if (job_continue(painter->job) && scan_convert_batch(batches, &mask))
        coverage_add(sum, &mask);
    geom_polygons_reset(&painter->polygons, pixel_area_box(batches->tile));
}

static void take_stroke_polygon(void *user, const geom_point *polygon, size_t count) {
    stroke_batches *batches = user;
    geom_polygons *polygons = &batches->painter->polygons;
    geom_clip_polygon(polygons, polygon, count, batches->pen->to_device);
    if (polygons->points.count > BATCH_POINTS)
        add_batch_to_sum(batches);
}

static bool cover_stroke(canvas_painter *painter, const canvas_shape *shape, const canvas_pen *pen,
                         pixel_area tile, pixel_canvas *mask) {
    stroke_batches batches = {.painter = painter, .pen = pen, .crisp = shape->crisp, .tile = tile};
    geom_polygons_reset(&painter->polygons, pixel_area_box(tile));
    batches.may_retrace = may_retrace(shape->parts->outline, pen->from_user, pen->pen.width);
    pen_trace(painter, pen, shape, tile, take_stroke_polygon, &batches);
    if (!batches.sum.bitmap.data)
        return scan_convert_batch(&batches, mask);
    add_batch_to_sum(&batches);
    *mask = batches.sum;
    return job_ok(painter->job);
}

bool coverage_find(canvas_painter *painter, const canvas_shape *shape, const canvas_pen *pen, pixel_area tile,
                   pixel_canvas *mask) {
    if (pen)
        return cover_stroke(painter, shape, pen, tile, mask);
    outline_flatten(painter, shape, tile);
    return scan_convert(painter, shape->rule, shape->crisp, harmless_overlap, mask);
}
