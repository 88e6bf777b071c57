/* scene.c: paints a whole scene into a context that someone else made. */
#include "render/cairo/vector/page.h"
#include "render/canvas/layer_cache.h"

enum {
    LONGEST_PAGE = 32000
}; /* In device pixels, so that any element of it fits in one of cairo's images. */

static bool holds_vectors(cairo_surface_type_t type) {
    return type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_PS ||
           type == CAIRO_SURFACE_TYPE_SVG || type == CAIRO_SURFACE_TYPE_RECORDING ||
           type == CAIRO_SURFACE_TYPE_SCRIPT || type == CAIRO_SURFACE_TYPE_WIN32_PRINTING;
}

static geom_box clip_extents(cairo_t *cr) {
    geom_box box;
    cairo_clip_extents(cr, &box.x0, &box.y0, &box.x1, &box.y1);
    return box;
}

/* Makes user space a grid of `fineness` pixels to a unit of the surface, and gives the matrix to it from the
 * old one. */
static geom_matrix enter_device_space(cairo_t *cr, geom_point fineness) {
    cairo_matrix_t m;
    cairo_get_matrix(cr, &m);
    cairo_identity_matrix(cr);
    cairo_scale(cr, 1 / fineness.x, 1 / fineness.y);
    return geom_then((geom_matrix){m.xx, m.yx, m.xy, m.yy, m.x0, m.y0}, geom_scaling(fineness.x, fineness.y));
}

static void paint_pixels(canvas_painter *painter, cairo_t *cr, const scene_node *root) {
    geom_point scale;
    cairo_surface_get_device_scale(cairo_get_group_target(cr), &scale.x, &scale.y);
    geom_matrix to_device = enter_device_space(cr, scale);
    for (pixel_tiles tiles =
             pixel_tiles_of(pixel_area_around(clip_extents(cr)), PAINT_LONGEST_SIDE, PAINT_LONGEST_SIDE);
         pixel_tiles_next(&tiles) && job_continue(painter->job);) {
        cairo_save(cr);
        paint_clip_to_area(cr, tiles.tile);
        paint_node(&(paint_target){.painter = painter, .cr = cr, .view = tiles.tile}, root, to_device);
        cairo_restore(cr);
    }
}

static double longest_side_on_surface(cairo_t *cr) {
    cairo_save(cr);
    cairo_identity_matrix(cr);
    geom_rect seen = geom_rect_of(clip_extents(cr));
    cairo_restore(cr);
    return number_max(seen.width, seen.height);
}

static void paint_vectors(canvas_painter *painter, cairo_t *cr, const scene_node *root,
                          paint_options options) {
    double finest = LONGEST_PAGE / longest_side_on_surface(cr);
    paint_page page = {.format = cairo_surface_get_type(cairo_get_target(cr)),
                       .options = &options,
                       .is_coarse = options.fineness > finest,
                       .memory.job = painter->job};
    options.fineness = number_min(options.fineness, finest);
    geom_matrix to_device = enter_device_space(cr, (geom_point){options.fineness, options.fineness});
    bool has_fonts = page.format == CAIRO_SURFACE_TYPE_PDF || page.format == CAIRO_SURFACE_TYPE_PS;
    paint_target target = {painter, cr, pixel_area_around(clip_extents(cr)), &page,
                           .sets_text = has_fonts && !options.text_to_paths};
    painter->keeps_hairlines = true;
    if (target.sets_text)
        page_collect_glyphs(&target, root);
    paint_node(&target, root, to_device);
    if (page.format == CAIRO_SURFACE_TYPE_PDF)
        page_add_links(&target, root, to_device);
    page_release(&page);
}

/* The caller's settings must not change the drawing. */
static void reset_state(cairo_t *cr) {
    cairo_font_options_t *unhinted = cairo_font_options_create();
    cairo_font_options_set_hint_style(unhinted, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(unhinted, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cr, unhinted);
    cairo_font_options_destroy(unhinted);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    cairo_set_antialias(cr, CAIRO_ANTIALIAS_DEFAULT);
    cairo_set_dash(cr, NULL, 0, 0);
    cairo_new_path(cr);
}

/* The frame may reach far past cairo's range, so only its part near the caller's clip is used. */
static bool clip_to_frame(cairo_t *cr, geom_box frame) {
    geom_box seen = clip_extents(cr);
    frame = geom_box_intersect(frame, geom_box_grow(seen, (seen.x1 - seen.x0) / 8, (seen.y1 - seen.y0) / 8));
    if (!geom_box_has_area(frame))
        return false;
    cairo_rectangle(cr, frame.x0, frame.y0, frame.x1 - frame.x0, frame.y1 - frame.y0);
    cairo_clip(cr);
    return true;
}

static void paint_root(job_context *job, cairo_t *cr, const scene_node *root, const paint_options *options) {
    canvas_layer_cache cache;
    canvas_layer_cache_init(&cache, job, (pixel_area){0});
    canvas_painter painter;
    if (canvas_painter_init(&painter, job, options->backend, &cache)) {
        painter.band_height = LONGEST_PAGE; /* There are no bands to share layers between. */
        if (holds_vectors(cairo_surface_get_type(cairo_get_target(cr))))
            paint_vectors(&painter, cr, root, *options);
        else
            paint_pixels(&painter, cr, root);
    }
    canvas_painter_release(&painter);
    canvas_layer_cache_release(&cache);
}

bool paint_scene(job_context *job, cairo_t *cr, const scene *drawing, geom_box frame,
                 const paint_options *options) {
    if (!paint_check(job, cr))
        return false;
    cairo_path_t *callers_path = cairo_copy_path(cr); /* The one thing that cairo_save() leaves out. */
    cairo_save(cr);
    reset_state(cr);
    if (clip_to_frame(cr, frame)) {
        image_color color = drawing->background;
        cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
        cairo_paint(cr);
        if (clip_to_frame(cr, (geom_box){0, 0, drawing->width, drawing->height}))
            paint_root(job, cr, drawing->root, options);
    }
    cairo_restore(cr);
    cairo_append_path(cr, callers_path);
    cairo_path_destroy(callers_path);
    return paint_check(job, cr);
}
