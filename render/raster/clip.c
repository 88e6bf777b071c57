#include "render/raster/clip.h"

#include "render/canvas/span.h"
#include "render/raster/coverage.h"
#include "render/raster/shape.h"

#include <string.h>

enum { CHUNK = 512, CELL_SIDE = 256, FEWEST_SHARED_POINTS = 512 };

static bool is_upright_box(const scene_node *content, geom_matrix to_device) {
    content = scene_unwrap(content, &to_device);
    return content->kind == SCENE_PATH && !content->path.style->crisp && geom_keeps_axes(to_device) &&
           geom_path_is_rect(content->path.outline);
}

static geom_box device_bounds(const scene_node *content, geom_matrix to_device) {
    if (!geom_box_exists(content->bounds))
        return GEOM_NO_BOX;
    geom_matrix own_to_device = to_device;
    const scene_node *inner = scene_unwrap(content, &own_to_device);
    return inner->kind == SCENE_PATH ? geom_apply_to_box(own_to_device, inner->path.outline->hull)
                                     : geom_apply_to_box(to_device, content->bounds);
}

static bool save_backdrop(canvas_painter *painter, const pixel_canvas *canvas, pixel_area area,
                          pixel_canvas *out) {
    if (!canvas_layer_create(painter, area, IMAGE_ARGB, out))
        return false;
    for (int y = area.y0; y < area.y1; y++)
        memcpy(pixel_canvas_pixel(out, area.x0, y), pixel_canvas_pixel(canvas, area.x0, y),
               (size_t)out->bitmap.width * sizeof(uint32_t));
    return true;
}

/* Saves each outermost row or column that a side of the box cuts through. */
static void save_rims(canvas_painter *painter, clip_state *clip, geom_box box) {
    pixel_area a = pixel_canvas_area(&clip->canvas);
    const pixel_area rims[] = {{a.x0, a.y0, a.x0 + 1, a.y1},
                               {a.x0, a.y0, a.x1, a.y0 + 1},
                               {a.x1 - 1, a.y0, a.x1, a.y1},
                               {a.x0, a.y1 - 1, a.x1, a.y1}};
    double shares[] = {a.x0 + 1 - box.x0, a.y0 + 1 - box.y0, box.x1 - (a.x1 - 1), box.y1 - (a.y1 - 1)};
    for (size_t i = 0; i < COUNT_OF(rims); i++)
        if ((clip->rims[i].coverage = span_alpha(shares[i])) != 0xFF)
            save_backdrop(painter, &clip->canvas, rims[i], &clip->rims[i].backdrop);
}

static void restore_rim(const pixel_canvas *canvas, const pixel_canvas *backdrop, uint8_t coverage) {
    uint8_t mask[CHUNK];
    memset(mask, coverage, sizeof mask);
    for (pixel_tiles rows = pixel_tiles_of(pixel_canvas_area(backdrop), CHUNK, 1); pixel_tiles_next(&rows);) {
        pixel_area row = rows.tile;
        span_best()->keep(pixel_canvas_pixel(canvas, row.x0, row.y0),
                          pixel_canvas_pixel(backdrop, row.x0, row.y0), mask, (size_t)(row.x1 - row.x0));
    }
}

static void make_cell(canvas_painter *painter, const canvas_key *key, void *path, pixel_canvas *out) {
    if (canvas_layer_create(painter, key->area, IMAGE_ALPHA, out))
        shape_add_coverage(painter, out, path, key->matrix);
}

/* Many small shapes may share one detailed clip path, such as a coastline. Its coverage is cached in a grid
 * of tiles, so that each shape does not rasterize the whole path again. */
static void add_path_coverage(canvas_painter *painter, const pixel_canvas *coverage, const scene_node *path,
                              geom_matrix to_device) {
    pixel_area area = pixel_canvas_area(coverage);
    if (path->path.outline->point_count < FEWEST_SHARED_POINTS ||
        int_max(coverage->bitmap.width, coverage->bitmap.height) > CELL_SIDE) {
        shape_add_coverage(painter, coverage, path, to_device);
        return;
    }
    for (int y = area.y0 & -CELL_SIDE; y < area.y1; y += CELL_SIDE) {
        for (int x = area.x0 & -CELL_SIDE; x < area.x1; x += CELL_SIDE) {
            int variant = 2 * (int)path->path.style->rule + path->path.style->crisp;
            canvas_key key = {path->path.outline,
                              CANVAS_KEY_CLIP,
                              variant,
                              to_device,
                              {x, y, x + CELL_SIDE, y + CELL_SIDE}};
            const pixel_canvas *cell = canvas_cached_acquire(painter, &key, make_cell, (void *)path);
            if (!cell)
                return;
            pixel_canvas part = pixel_canvas_part(cell, pixel_area_intersect(area, key.area));
            coverage_add(coverage, &part);
            canvas_cached_release(painter, cell);
        }
    }
}

/* Scales `coverage` by what one clip covers; or, for the first, sets it. */
static void intersect_coverage(canvas_painter *painter, const pixel_canvas *coverage,
                               const scene_node *content, geom_matrix to_device, bool is_first) {
    geom_matrix path_to_device = to_device;
    const scene_node *path = scene_unwrap(content, &path_to_device);
    if (is_first && path->kind == SCENE_PATH) {
        add_path_coverage(painter, coverage, path, path_to_device);
        return;
    }
    pixel_canvas layer;
    if (!canvas_layer_create(painter, pixel_canvas_area(coverage), IMAGE_ARGB, &layer))
        return;
    canvas_paint_node(painter, &layer, content, to_device);
    for (int y = 0, width = layer.bitmap.width; y < layer.bitmap.height; y++) {
        uint8_t *restrict row = image_row_bytes(&coverage->bitmap, y);
        const uint32_t *restrict painted = image_row(&layer.bitmap, y);
        for (int x = 0; x < width; x++)
            row[x] = (uint8_t)(((painted[x] >> 24) * (is_first ? 0xFF : row[x]) + 127) / 255);
    }
    canvas_layer_release(painter, &layer);
}

static bool is_all(const image_bitmap *coverage, uint8_t value) {
    for (int y = 0; y < coverage->height; y++) {
        const uint8_t *row = image_row_bytes(coverage, y);
        if (row[0] != value || memcmp(row, row + 1, (size_t)coverage->width - 1) != 0)
            return false;
    }
    return true;
}

/* Rasterizes the clips that are not axis-aligned rectangles into `clip->coverage`. False if they hide
 * everything. */
static bool cover_shapes(canvas_painter *painter, clip_state *clip, const scene_clip *shapes,
                         geom_matrix to_device) {
    pixel_area area = pixel_canvas_area(&clip->canvas);
    for (; shapes; shapes = shapes->next) {
        if (is_upright_box(shapes->content, to_device))
            continue;
        bool is_first = !clip->coverage.bitmap.data;
        if (is_first && !canvas_layer_create(painter, area, IMAGE_ALPHA, &clip->coverage))
            return false;
        intersect_coverage(painter, &clip->coverage, shapes->content, to_device, is_first);
    }
    if (!clip->coverage.bitmap.data)
        return true;
    if (is_all(&clip->coverage.bitmap, 0xFF)) {
        canvas_layer_release(painter, &clip->coverage);
        return true;
    }
    return !is_all(&clip->coverage.bitmap, 0) && save_backdrop(painter, &clip->canvas, area, &clip->backdrop);
}

bool clip_begin(canvas_painter *painter, clip_state *clip, const pixel_canvas *canvas,
                const scene_clip *shapes, geom_matrix to_device, geom_box bounds) {
    geom_box box = {-INFINITY, -INFINITY, INFINITY, INFINITY};
    pixel_area area =
        pixel_area_intersect(pixel_canvas_area(canvas), pixel_area_around(geom_box_grow(bounds, 1, 1)));
    for (const scene_clip *shape = shapes; shape; shape = shape->next) {
        geom_box covered = device_bounds(shape->content, to_device);
        area = pixel_area_intersect(area, pixel_area_around(covered));
        if (is_upright_box(shape->content, to_device))
            box = geom_box_intersect(box, covered);
    }
    if (pixel_area_is_empty(area) || !geom_box_has_area(box))
        return false;
    *clip = (clip_state){.canvas = pixel_canvas_part(canvas, area)};
    if (!cover_shapes(painter, clip, shapes, to_device)) {
        canvas_layer_release(painter, &clip->coverage);
        return false;
    }
    /* A side that the content does not cross must not dim its anti-aliased edge a second time. */
    geom_box loose = geom_box_grow(box, 1e-6, 1e-6);
    save_rims(painter, clip,
              (geom_box){bounds.x0 < loose.x0 ? box.x0 : -INFINITY, bounds.y0 < loose.y0 ? box.y0 : -INFINITY,
                         bounds.x1 > loose.x1 ? box.x1 : INFINITY, bounds.y1 > loose.y1 ? box.y1 : INFINITY});
    return true;
}

void clip_end(canvas_painter *painter, clip_state *clip) {
    for (int y = 0; y < clip->backdrop.bitmap.height; y++)
        span_best()->keep(image_row(&clip->canvas.bitmap, y), image_row(&clip->backdrop.bitmap, y),
                          image_row_bytes(&clip->coverage.bitmap, y), (size_t)clip->backdrop.bitmap.width);
    canvas_layer_release(painter, &clip->backdrop);
    canvas_layer_release(painter, &clip->coverage);
    for (size_t i = 0; i < COUNT_OF(clip->rims); i++) {
        if (!clip->rims[i].backdrop.bitmap.data)
            continue;
        restore_rim(&clip->canvas, &clip->rims[i].backdrop, clip->rims[i].coverage);
        canvas_layer_release(painter, &clip->rims[i].backdrop);
    }
}
