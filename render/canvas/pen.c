#include "render/canvas/pen.h"

/* Past any of these, single dashes cannot be told apart, and they are drawn as a faint solid line. */
enum {
    MOST_DASHES_IN_PEN = 1 << 14,   /* Dashes in a length equal to the stroke width. */
    MOST_CAPS_IN_PEN = 1 << 8,      /* The same with caps, which close the gaps far sooner. */
    MOST_SQUEEZED_DASHES = 1 << 10, /* In a pixel, in the direction that the matrix shrinks most. */
    MOST_FINE_DASHES = 1 << 18,     /* In a cell, which has about that many pixels. */
};
/* Each is a mean length of dashes and gaps, in pixels. */
static const double finest_dash = 0.125; /* Shorter ones are never drawn singly. */
static const double fine_dash = 2;       /* Shorter ones count towards MOST_FINE_DASHES. */

/* Hairlines: a stroke narrower than `thinnest_pen` pixels is widened to that, and its opacity is reduced to
 * match, but not below `faintest_pen`. */
static const double thinnest_pen = 0.25;
static const double faintest_pen = 1.0 / 32;

static bool sum_dashes(canvas_painter *painter, geom_dashes *dashes) {
    double *ends = canvas_buffer_reserve(painter->job, &painter->dash_ends, dashes->count * sizeof *ends);
    for (size_t i = 0; ends && painter->summed_dashes != dashes->lengths && i < dashes->count; i++)
        ends[i] = (i ? ends[i - 1] : 0) + dashes->lengths[i];
    painter->summed_dashes = ends ? dashes->lengths : NULL;
    return (dashes->ends = ends) != NULL;
}

static void simplify_dashes(canvas_pen *pen) {
    double period = geom_dash_period(&pen->dashes), mean = period / (double)pen->dashes.count;
    double most_in_pen = pen->pen.cap == GEOM_CAP_BUTT ? MOST_DASHES_IN_PEN : MOST_CAPS_IN_PEN;
    if (isfinite(period) && mean >= finest_dash && mean * most_in_pen >= pen->pen.width &&
        mean * geom_smallest_scale(pen->to_device) * MOST_SQUEEZED_DASHES >= 1)
        return;
    if (isfinite(period))
        pen->opacity = geom_dash_density(&pen->dashes, pen->pen);
    pen->dashes.count = 0;
}

static bool scale_pen(canvas_painter *painter, canvas_pen *out, const scene_stroke *stroke,
                      const canvas_shape *shape) {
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
    *out = (canvas_pen){
        .from_user = geom_then(to_pen, geom_scaling(scale, scale)),
        .to_device = geom_then(geom_scaling(1 / scale, 1 / scale), m),
        .pen = stroke->pen,
        .dashes = {stroke->dashes, NULL, stroke->dash_count, stroke->dash_offset, scale},
        .opacity = 1,
    };
    out->pen.width *= scale;
    if (stroke->dash_count) {
        if (!sum_dashes(painter, &out->dashes))
            return false;
        simplify_dashes(out);
    }
    double thinnest = shape->crisp ? 1 : thinnest_pen;
    if (out->pen.width < thinnest && !painter->keeps_hairlines) {
        out->opacity *= shape->crisp ? 1 : number_max(out->pen.width / thinnest, faintest_pen);
        out->pen.width = thinnest;
    }
    return true;
}

/* Makes fine dashes a solid line if `area` would get more of them than its cell can show. */
static void limit_dashes(canvas_painter *painter, canvas_pen *pen, const canvas_shape *shape,
                         pixel_area area) {
    geom_matrix from_device;
    if (!pen->dashes.count || geom_dash_period(&pen->dashes) >= fine_dash * (double)pen->dashes.count ||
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
    job_warn(
        painter->job, JOB_NOWHERE,
        "there are more dashes than pixels to show them, so fine ones are drawn as a faint line; draw the "
        "picture larger");
    pen->opacity *= geom_dash_density(&pen->dashes, pen->pen);
    pen->dashes.count = 0;
}

bool pen_prepare(canvas_painter *painter, const canvas_shape *shape, const scene_stroke *stroke,
                 pixel_area area, canvas_pen *pen) {
    if (!scale_pen(painter, pen, stroke, shape))
        return false;
    limit_dashes(painter, pen, shape, area);
    return true;
}

void pen_trace(canvas_painter *painter, const canvas_pen *pen, const canvas_shape *shape, pixel_area view,
               void (*emit)(void *user, const geom_point *polygon, size_t count), void *user) {
    geom_matrix from_device;
    geom_dashes dashes = pen->dashes; /* Painting a pattern's tile may since have summed other dashes. */
    if (!geom_invert(pen->to_device, &from_device) || (dashes.count && !sum_dashes(painter, &dashes)))
        return;
    geom_stroker *stroker = &painter->stroker;
    stroker->emit = emit;
    stroker->user = user;
    geom_stroker_reset(stroker, pen->pen, shape->tolerance,
                       geom_apply_to_box(from_device, pixel_area_box(view)));
    for (size_t i = 0; i < shape->count; i++) {
        const geom_path *outline = shape->parts[i].outline;
        geom_matrix to_pen = geom_then(shape->parts[i].to_user, pen->from_user);
        if (shape->count > 1 && (!geom_boxes_touch(geom_apply_to_box(to_pen, outline->hull), stroker->view) ||
                                 !job_continue(painter->job)))
            continue;
        geom_stroker_expect(stroker, outline->hull, to_pen);
        if (pen->dashes.count)
            geom_dash_path(stroker, outline, to_pen, &dashes);
        else
            geom_stroker_add_path(stroker, outline, to_pen);
    }
    stroker->user = NULL;
}

typedef struct {
    geom_polygons *polygons;
    geom_matrix to_device;
} stroke_outline;

static void add_to_outline(void *user, const geom_point *polygon, size_t count) {
    const stroke_outline *outline = user;
    geom_clip_polygon(outline->polygons, polygon, count, outline->to_device);
}

void pen_flatten(canvas_painter *painter, const canvas_pen *pen, const canvas_shape *shape, pixel_area view) {
    geom_polygons_reset(&painter->polygons, pixel_area_box(view));
    pen_trace(painter, pen, shape, view, add_to_outline,
              &(stroke_outline){&painter->polygons, pen->to_device});
}
