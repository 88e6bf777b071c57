#include "render/raster/shape.h"

#include "render/canvas/source.h"
#include "render/canvas/span.h"
#include "render/raster/glyph_cache.h"

#include <string.h>

enum { BOX_COLUMNS = 2048 };

/* How much of the pixel that starts at `at` lies between `low` and `high`. */
static double share_between(int at, double low, double high) {
    return number_min(high, at + 1) - number_max(low, at);
}

/* Rows of an upright rectangle that are all covered alike, so that one row of mask serves them. */
static void composite_box_rows(const pixel_canvas *canvas, pixel_area area, geom_box box,
                               const canvas_source *source) {
    uint8_t row[BOX_COLUMNS + SPAN_MASK_SLACK];
    int width = area.x1 - area.x0;
    double share = share_between(area.y0, box.y0, box.y1);
    memset(row, span_alpha(share), (size_t)width + SPAN_MASK_SLACK);
    row[0] = span_alpha(share * share_between(area.x0, box.x0, box.x1));
    row[width - 1] = span_alpha(share * share_between(area.x1 - 1, box.x0, box.x1));
    pixel_canvas mask = {{row, width, area.y1 - area.y0, 0, IMAGE_ALPHA, false}, area.x0, area.y0};
    source_composite(source, canvas, &mask);
}

static void composite_box(canvas_painter *painter, const pixel_canvas *canvas, pixel_area area, geom_box box,
                          const canvas_source *source) {
    area = pixel_area_intersect(area, pixel_area_around(box));
    int top = int_clamp(-pixel_floor(-box.y0), area.y0, area.y1),
        bottom = int_clamp(pixel_floor(box.y1), top, area.y1);
    int cuts[] = {area.y0, top, bottom, area.y1};
    for (size_t i = 1; i < COUNT_OF(cuts) && !pixel_area_is_empty(area); i++) {
        pixel_area rows = {area.x0, cuts[i - 1], area.x1, cuts[i]};
        for (pixel_tiles tiles = pixel_tiles_of(rows, BOX_COLUMNS, COVERAGE_MOST_PIXELS / BOX_COLUMNS);
             pixel_tiles_next(&tiles) && job_continue(painter->job);)
            composite_box_rows(canvas, tiles.tile, box, source);
    }
}

/* The pixels whose centres are in the box. */
static geom_box snap_to_pixels(geom_box box) {
    return (geom_box){floor(box.x0 + 0.5), floor(box.y0 + 0.5), floor(box.x1 + 0.5), floor(box.y1 + 0.5)};
}

static void composite_shape(canvas_painter *painter, const pixel_canvas *canvas, pixel_area area,
                            const canvas_shape *shape, const canvas_pen *pen, const canvas_source *source) {
    if (!pen && shape->count == 1 && geom_path_is_rect(shape->parts->outline)) {
        geom_matrix to_device = geom_then(shape->parts->to_user, shape->to_device);
        if (geom_keeps_axes(to_device)) {
            geom_box box = geom_apply_to_box(to_device, shape->parts->outline->hull);
            composite_box(painter, canvas, area, shape->crisp ? snap_to_pixels(box) : box, source);
            return;
        }
    }
    pixel_canvas mask;
    for (pixel_tiles tiles = coverage_tiles(area); pixel_tiles_next(&tiles) && job_continue(painter->job);)
        if (coverage_find(painter, shape, pen, tiles.tile, &mask))
            source_composite(source, canvas, &mask);
}

static void paint_fill(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed,
                       const canvas_shape *shape, const scene_paint *paint) {
    canvas_source source;
    if (!source_from_paint(painter, &source, paint, placed, 1))
        return;
    if (placed->node->kind == SCENE_GLYPHS && glyph_cache_suits(shape))
        glyph_cache_paint(painter, canvas, placed->area, shape, &source);
    else
        composite_shape(painter, canvas, placed->area, shape, NULL, &source);
    source_release(painter, &source);
}

static void paint_stroke(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed,
                         const canvas_shape *shape, const scene_stroke *stroke) {
    canvas_pen pen;
    canvas_source source;
    if (!stroke || !pen_prepare(painter, shape, stroke, placed->area, &pen) ||
        !source_from_paint(painter, &source, &stroke->paint, placed, pen.opacity))
        return;
    composite_shape(painter, canvas, placed->area, shape, &pen, &source);
    source_release(painter, &source);
}

void shape_paint(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed) {
    const scene_paint_style *style = scene_style_of(placed->node);
    outline_storage storage;
    canvas_shape shape = outline_of(placed->node, placed->to_device, placed->bounds, &storage);
    if (style->stroke_first)
        paint_stroke(painter, canvas, placed, &shape, style->stroke);
    paint_fill(painter, canvas, placed, &shape, &style->fill);
    if (!style->stroke_first)
        paint_stroke(painter, canvas, placed, &shape, style->stroke);
}

void shape_add_coverage(canvas_painter *painter, const pixel_canvas *mask, const scene_node *path,
                        geom_matrix to_device) {
    outline_storage storage;
    canvas_shape shape =
        outline_of(path, to_device, geom_apply_to_box(to_device, path->path.outline->hull), &storage);
    pixel_canvas covered;
    for (pixel_tiles tiles = coverage_tiles(pixel_canvas_area(mask));
         pixel_tiles_next(&tiles) && job_continue(painter->job);)
        if (coverage_find(painter, &shape, NULL, tiles.tile, &covered))
            coverage_add(mask, &covered);
}

/* Fills the rectangle of the image's pixels. */
void shape_paint_image(canvas_painter *painter, const pixel_canvas *canvas, const canvas_placement *placed) {
    canvas_source source;
    if (!source_from_image(painter, &source, placed))
        return;
    outline_storage storage;
    canvas_shape shape = outline_of(placed->node, placed->to_device, placed->bounds, &storage);
    composite_shape(painter, canvas, placed->area, &shape, NULL, &source);
    source_release(painter, &source);
}
