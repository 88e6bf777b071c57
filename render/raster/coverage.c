#include "render/raster/coverage.h"

#include "render/canvas/span.h"
#include "render/raster/area.h"
#include "render/raster/scratch.h"

#include <string.h>

/* A stroke with more points than a tile has pixels is rasterized in batches, to bound its memory. The
 * coverage of the batches is added up. */
enum { BATCH_POINTS = COVERAGE_MOST_PIXELS };

static bool make_mask(job_context *job, canvas_buffer *buffer, pixel_area area, pixel_canvas *mask) {
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    size_t stride = area_stride(width);
    uint8_t *data = canvas_buffer_reserve(job, buffer, stride * (size_t)height + SPAN_MASK_SLACK);
    *mask = (pixel_canvas){{data, width, height, stride, IMAGE_ALPHA, false}, area.x0, area.y0};
    return data != NULL;
}

static uint32_t *cells_for(canvas_painter *painter, const image_bitmap *mask) {
    size_t count = mask->stride * (size_t)mask->height + AREA_LANES;
    return canvas_buffer_reserve(painter->job, &raster_scratch_of(painter)->cells, count * sizeof(uint32_t));
}

static void cover_by_area(canvas_painter *painter, const edge_list *boundary, const image_bitmap *mask) {
    uint32_t *cells = cells_for(painter, mask);
    if (!cells)
        return;
    area_add_best()(painter->job, cells, mask->stride, boundary);
    area_sweep_best()(cells, mask);
}

static void transpose(const image_bitmap *to, const image_bitmap *from) {
    for (int y = 0; y < to->height; y++)
        for (int x = 0, width = to->width; x < width; x++)
            image_row_bytes(to, y)[x] = image_row_bytes(from, x)[y];
}

static void cover_by_scanlines(canvas_painter *painter, geom_fill_rule rule, bool crisp,
                               const image_bitmap *mask) {
    raster_scratch *scratch = raster_scratch_of(painter);
    bool sideways = !crisp && scanline_prefers_sideways(&scratch->edges, mask->width, mask->height);
    pixel_canvas target = {.bitmap = *mask};
    if (sideways && !make_mask(painter->job, &scratch->turned_mask,
                               (pixel_area){0, 0, mask->height, mask->width}, &target))
        return;
    uint32_t *cells = cells_for(painter, &target.bitmap);
    if (!cells)
        return;
    scanline_add(painter->job, &scratch->scanline, cells, &scratch->edges,
                 (scanline_plan){rule, crisp, sideways, target.bitmap.width, target.bitmap.height});
    area_sweep_best()(cells, &target.bitmap);
    if (sideways)
        transpose(mask, &target.bitmap);
}

/* Rasterizes the painter's polygons into `mask`: by exact area if their boundary can be found, and otherwise
 * by scanlines. */
static bool cover_polygons(canvas_painter *painter, geom_fill_rule rule, bool crisp, pixel_canvas *mask) {
    raster_scratch *scratch = raster_scratch_of(painter);
    pixel_area area = pixel_area_around(geom_polygons_bounds(&painter->polygons));
    if (pixel_area_is_empty(area) || !make_mask(painter->job, &scratch->mask, area, mask) ||
        !edges_from_polygons(&scratch->edges, &painter->polygons, area))
        return false;
    edge_point size = {mask->bitmap.width * EDGES_UNIT, mask->bitmap.height * EDGES_UNIT};
    const edge_list *boundary =
        crisp ? NULL : boundary_find(painter->job, &scratch->boundary, &scratch->edges, rule, size);
    if (boundary)
        cover_by_area(painter, boundary, &mask->bitmap);
    else
        cover_by_scanlines(painter, rule, crisp, &mask->bitmap);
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

/* ---- Strokes ---- */

typedef struct {
    canvas_painter *painter;
    const canvas_pen *pen;
    bool crisp;
    pixel_area tile;
    pixel_canvas sum; /* Of the batches so far; without data until the first is full. */
} stroke_batches;

/* Batches meet edge to edge, so their sum has no seam. */
static void add_batch_to_sum(stroke_batches *batches) {
    canvas_painter *painter = batches->painter;
    pixel_canvas *sum = &batches->sum, mask;
    if (!sum->bitmap.data &&
        make_mask(painter->job, &raster_scratch_of(painter)->mask_sum, batches->tile, sum))
        memset(sum->bitmap.data, 0, sum->bitmap.stride * (size_t)sum->bitmap.height);
    if (job_continue(painter->job) && cover_polygons(painter, GEOM_NONZERO, batches->crisp, &mask))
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
    pen_trace(painter, pen, shape, tile, take_stroke_polygon, &batches);
    if (!batches.sum.bitmap.data)
        return cover_polygons(painter, GEOM_NONZERO, shape->crisp, mask);
    add_batch_to_sum(&batches);
    *mask = batches.sum;
    return job_ok(painter->job);
}

bool coverage_find(canvas_painter *painter, const canvas_shape *shape, const canvas_pen *pen, pixel_area tile,
                   pixel_canvas *mask) {
    if (pen)
        return cover_stroke(painter, shape, pen, tile, mask);
    outline_flatten(painter, shape, tile);
    return cover_polygons(painter, shape->rule, shape->crisp, mask);
}
