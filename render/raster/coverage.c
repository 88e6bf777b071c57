#include "render/raster/coverage.h"

#include "render/cairo/pixels.h"
#include "render/canvas/span.h"
#include "render/raster/area.h"
#include "render/raster/scratch.h"

#include <string.h>

enum {
    BATCH_POINTS = 4096,            /* A longer stroke is covered in batches, which keeps its cost linear. */
    MOST_DASHES_IN_PEN = 1 << 14,   /* More than this along the pen's width are a tone. */
    MOST_CAPS_IN_PEN = 1 << 8,      /* Caps close the gaps far sooner. */
    MOST_SQUEEZED_DASHES = 1 << 10, /* In a pixel, in the direction that the matrix shrinks most. */
    MOST_FINE_DASHES = 1 << 18,     /* In a band, which has about that many pixels. */
};
static const double thinnest_pen = 0.25;     /* Thinner ones are drawn this wide, but fainter. */
static const double faintest_pen = 1.0 / 32; /* So that a hairline never vanishes. */
static const double finest_dashes = 0.125;   /* The mean of dashes and gaps below which they are a tone. */
static const double fine_dashes = 2;         /* The same mean, below which a crowd of them is a tone. */
static const double widest_unnoticed_pen = 1.25;
static const double harmless_overlap = 0.125; /* In pixels, over a whole shape. */
static const double most_corner_share = 0.1;  /* Of a stroke. Past it, as on a small coastline, it darkens. */

double coverage_tolerance(geom_box bounds) {
    return number_clamp((bounds.x1 - bounds.x0 + bounds.y1 - bounds.y0) / 400, 0.02, 0.05);
}

static const double *sum_dashes(raster_painter *painter, const scene_stroke *stroke) {
    raster_scratch *scratch = painter->scratch;
    double *ends =
        raster_buffer_reserve(painter->job, &scratch->dash_ends, stroke->dash_count * sizeof *ends);
    if (!ends || scratch->summed_dashes == stroke->dashes)
        return ends;
    for (size_t i = 0; i < stroke->dash_count; i++)
        ends[i] = (i ? ends[i - 1] : 0) + stroke->dashes[i];
    scratch->summed_dashes = stroke->dashes;
    return ends;
}

static void simplify_dashes(coverage_pen *pen) {
    double period = geom_dash_period(&pen->dashes), mean = period / (double)pen->dashes.count;
    double most_in_pen = pen->pen.cap == GEOM_CAP_BUTT ? MOST_DASHES_IN_PEN : MOST_CAPS_IN_PEN;
    if (isfinite(period) && mean >= finest_dashes && mean * most_in_pen >= pen->pen.width &&
        mean * geom_smallest_scale(pen->to_device) * MOST_SQUEEZED_DASHES >= 1)
        return;
    if (isfinite(period))
        pen->opacity = geom_dash_density(&pen->dashes, pen->pen);
    pen->dashes.count = 0;
}

bool coverage_prepare_pen(raster_painter *painter, coverage_pen *out, const scene_stroke *stroke,
                          const coverage_shape *shape) {
    geom_matrix to_pen = GEOM_IDENTITY, m = shape->to_device;
    if (stroke->to_pen) {
        if (!geom_invert(*stroke->to_pen, &m))
            return false;
        to_pen = *stroke->to_pen;
        m = geom_then(m, shape->to_device);
    }
    double scale = geom_largest_scale(m);
    if (!isnormal(scale) || !isfinite(scale * stroke->pen.width))
        return false;
    *out = (coverage_pen){
        .from_user = geom_then(to_pen, geom_scaling(scale, scale)),
        .to_device = geom_then(geom_scaling(1 / scale, 1 / scale), m),
        .pen = stroke->pen,
        .dashes = {stroke->dashes, NULL, stroke->dash_count, stroke->dash_offset, scale},
        .opacity = 1,
    };
    out->pen.width *= scale;
    if (stroke->dash_count) {
        if (!(out->dashes.ends = sum_dashes(painter, stroke)))
            return false;
        simplify_dashes(out);
    }
    double thinnest = shape->crisp ? 1 : thinnest_pen;
    if (out->pen.width < thinnest) {
        out->opacity *= shape->crisp ? 1 : number_max(out->pen.width / thinnest, faintest_pen);
        out->pen.width = thinnest;
    }
    return true;
}

void coverage_ration_dashes(raster_painter *painter, coverage_pen *pen, const coverage_shape *shape,
                            pixel_area area) {
    geom_matrix from_device;
    if (!pen->dashes.count || geom_dash_period(&pen->dashes) >= fine_dashes * (double)pen->dashes.count ||
        !geom_invert(pen->to_device, &from_device))
        return;
    geom_box view = geom_apply_to_box(from_device, pixel_area_box(area));
    double count = painter->fine_dashes;
    for (size_t i = 0; i < shape->count; i++)
        count += geom_dash_estimate(&pen->dashes, shape->parts[i].outline,
                                    geom_then(shape->parts[i].to_user, pen->from_user), view);
    if (count <= MOST_FINE_DASHES) {
        painter->fine_dashes = count;
        return;
    }
    job_warn(painter->job, JOB_NOWHERE,
             "there are more dashes than pixels to show them, so fine ones are drawn as a tone; draw the "
             "picture larger");
    pen->opacity *= geom_dash_density(&pen->dashes, pen->pen);
    pen->dashes.count = 0;
}

static bool make_mask(job_context *job, raster_buffer *buffer, pixel_area area, pixel_canvas *mask) {
    int width = area.x1 - area.x0, height = area.y1 - area.y0;
    size_t stride = area_stride(width);
    uint8_t *data = raster_buffer_reserve(job, buffer, stride * (size_t)height + SPAN_MASK_SLACK);
    *mask = (pixel_canvas){{data, width, height, stride, IMAGE_ALPHA, false}, area.x0, area.y0};
    return data != NULL;
}

/* Returns the overlap that the sweep found. */
static double fill_by_area(raster_painter *painter, const pixel_canvas *mask, geom_fill_rule rule) {
    size_t count = mask->bitmap.stride * (size_t)mask->bitmap.height + AREA_LANES;
    uint32_t *cells = raster_buffer_reserve(painter->job, &painter->scratch->cells, count * sizeof *cells);
    if (!cells)
        return 0;
    area_add_best()(cells, mask, &painter->scratch->polygons);
    return area_sweep_best()(cells, &mask->bitmap, rule);
}

static void harden(const image_bitmap *mask) {
    for (size_t i = 0, count = mask->stride * (size_t)mask->height; i < count; i++)
        mask->data[i] = mask->data[i] < 0x80 ? 0 : 0xFF;
}

/* Tries the fast path, and keeps its result if it finds no more overlap than `allowed_overlap`. */
static bool scan_convert(raster_painter *painter, geom_fill_rule rule, bool crisp, double allowed_overlap,
                         pixel_canvas *mask) {
    const geom_polygons *polygons = &painter->scratch->polygons;
    pixel_area area = pixel_area_around(geom_polygons_bounds(polygons));
    if (pixel_area_is_empty(area) || !make_mask(painter->job, &painter->scratch->mask, area, mask))
        return false;
    if (polygons->points.count > BACKEND_MOST_POINTS) {
        fill_by_area(painter, mask, rule);
        if (crisp)
            harden(&mask->bitmap);
    } else if (crisp || allowed_overlap < 0 || fill_by_area(painter, mask, rule) > allowed_overlap) {
        backend_fill(mask, polygons, rule, crisp);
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
    raster_painter *painter;
    const coverage_pen *pen;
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
    geom_stroker *stroker = &batches->painter->scratch->stroker;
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
    raster_painter *painter = batches->painter;
    pixel_canvas *sum = &batches->sum, mask;
    if (!sum->bitmap.data && make_mask(painter->job, &painter->scratch->mask_sum, batches->tile, sum))
        memset(sum->bitmap.data, 0, sum->bitmap.stride * (size_t)sum->bitmap.height);
    if (job_continue(painter->job) && scan_convert_batch(batches, &mask))
        coverage_add(sum, &mask);
    geom_polygons_reset(&painter->scratch->polygons, pixel_area_box(batches->tile));
}

static void take_stroke_polygon(void *user, const geom_point *polygon, size_t count) {
    stroke_batches *batches = user;
    geom_polygons *polygons = &batches->painter->scratch->polygons;
    geom_clip_polygon(polygons, polygon, count, batches->pen->to_device);
    if (polygons->points.count > BATCH_POINTS)
        add_batch_to_sum(batches);
}

static bool cover_stroke(raster_painter *painter, const coverage_shape *shape, const coverage_pen *pen,
                         pixel_area tile, pixel_canvas *mask) {
    geom_matrix from_device;
    if (!geom_invert(pen->to_device, &from_device))
        return false;
    stroke_batches batches = {.painter = painter, .pen = pen, .crisp = shape->crisp, .tile = tile};
    geom_stroker *stroker = &painter->scratch->stroker;
    stroker->emit = take_stroke_polygon;
    stroker->user = &batches;
    geom_stroker_reset(stroker, pen->pen, shape->tolerance,
                       geom_apply_to_box(from_device, pixel_area_box(tile)));
    for (size_t i = 0; i < shape->count; i++) {
        const geom_path *outline = shape->parts[i].outline;
        geom_matrix to_pen = geom_then(shape->parts[i].to_user, pen->from_user);
        if (shape->count > 1 && (!geom_boxes_touch(geom_apply_to_box(to_pen, outline->hull), stroker->view) ||
                                 !job_continue(painter->job)))
            continue;
        batches.may_retrace |= may_retrace(outline, to_pen, pen->pen.width);
        geom_stroker_expect(stroker, outline->hull, to_pen);
        if (pen->dashes.count)
            geom_dash_path(stroker, outline, to_pen, &pen->dashes);
        else
            geom_stroker_add_path(stroker, outline, to_pen);
    }
    stroker->user = NULL;
    if (!batches.sum.bitmap.data)
        return scan_convert_batch(&batches, mask);
    add_batch_to_sum(&batches);
    *mask = batches.sum;
    return job_ok(painter->job);
}

bool coverage_find(raster_painter *painter, const coverage_shape *shape, const coverage_pen *pen,
                   pixel_area tile, pixel_canvas *mask) {
    geom_polygons *polygons = &painter->scratch->polygons;
    geom_polygons_reset(polygons, pixel_area_box(tile));
    if (pen)
        return cover_stroke(painter, shape, pen, tile, mask);
    for (size_t i = 0; i < shape->count; i++) {
        const geom_path *outline = shape->parts[i].outline;
        geom_matrix to_device = geom_then(shape->parts[i].to_user, shape->to_device);
        if (shape->count == 1 ||
            (geom_boxes_touch(geom_apply_to_box(to_device, outline->hull), polygons->view) &&
             job_continue(painter->job)))
            geom_clip_path(polygons, outline, to_device, shape->tolerance);
    }
    return scan_convert(painter, shape->rule, shape->crisp, harmless_overlap, mask);
}
