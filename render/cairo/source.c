/* source.c: makes a colour, gradient, pattern or image cairo's source. One that cairo cannot express is
 * shaded into pixels first. */
#include "render/cairo/vector/page.h"
#include "render/canvas/mask.h"

/* NULL if pixman's 16.16 bits cannot address the bitmap, or would drift by an eighth of a pixel across the
 * view. */
static cairo_pattern_t *bitmap_pattern(const canvas_source *source, pixel_area view) {
    const canvas_sampler *sampler = &source->bitmap.sampler;
    image_bitmap bitmap = sampler->bitmap;
    geom_matrix m = sampler->from_device;
    if (sampler->repeats) { /* Any copy of the tile will do, so take the nearest. */
        geom_point corner = geom_apply(m, (geom_point){view.x0, view.y0});
        m = geom_then_translate(m, -floor(corner.x / bitmap.width) * bitmap.width,
                                -floor(corner.y / bitmap.height) * bitmap.height);
    }
    const int reach = 2 * PAINT_LONGEST_SIDE;
    double drift = int_max(view.x1 - view.x0, view.y1 - view.y0) / 0x1p17 / geom_smallest_scale(m);
    if (sampler->filter == SAMPLER_CUBIC || source->bitmap.alpha < 0xFF ||
        int_max(bitmap.width, bitmap.height) > reach || !(drift < 0.125) ||
        !geom_box_contains((geom_box){-reach, -reach, reach, reach},
                           geom_apply_to_box(m, pixel_area_box(view))))
        return NULL;
    cairo_pattern_t *pattern = paint_bitmap_pattern(bitmap, m);
    cairo_pattern_set_extend(pattern, sampler->repeats ? CAIRO_EXTEND_REPEAT : CAIRO_EXTEND_PAD);
    if (sampler->filter == SAMPLER_NEAREST)
        cairo_pattern_set_filter(pattern, CAIRO_FILTER_NEAREST);
    return pattern;
}

/* NULL if the paint needs pixels. */
static cairo_pattern_t *vector_pattern(const paint_target *target, const canvas_placement *placed,
                                       const scene_paint *paint, double opacity, paint_source *source) {
    if (paint->kind == SCENE_COLOR) {
        image_color color = paint_color(target, paint->color, opacity);
        return cairo_pattern_create_rgba(color.red, color.green, color.blue, color.alpha);
    }
    geom_matrix to_device = geom_then(*paint->to_user, placed->to_device);
    if (paint->kind == SCENE_GRADIENT)
        return paint_gradient(target, paint->gradient, paint->color.alpha * opacity, to_device);
    cairo_pattern_t *tiles =
        target->page ? page_tiles(target, paint->pattern, to_device, &source->needs_group) : NULL;
    if (tiles)
        source->opacity = paint->color.alpha * opacity;
    return tiles;
}

static cairo_pattern_t *pixel_pattern(const paint_target *target, const canvas_placement *placed,
                                      const scene_paint *paint, double opacity, paint_source *source) {
    canvas_painter *painter = target->painter;
    bool keeps_hairlines = painter->keeps_hairlines;
    painter->keeps_hairlines = false;
    source->has_pixels = paint ? source_from_paint(painter, &source->pixels, paint, placed, opacity)
                               : source_from_image(painter, &source->pixels, placed);
    painter->keeps_hairlines = keeps_hairlines;
    if (!source->has_pixels)
        return NULL;
    cairo_pattern_t *pattern = source->pixels.kind == SOURCE_BITMAP && !target->page
                                   ? bitmap_pattern(&source->pixels, placed->area)
                                   : NULL;
    if (pattern || !page_create_layer(target, placed->area, IMAGE_ARGB, &source->shaded))
        return pattern;
    source_fill(painter->job, &source->pixels, &source->shaded);
    if (target->paints_luminance)
        mask_turn_to_alpha(&source->shaded.bitmap);
    return paint_layer_pattern(&source->shaded);
}

static void release(const paint_target *target, paint_source *source) {
    if (source->has_pixels) {
        if (source->pattern)
            paint_release_pattern(source->pattern);
        source_release(target->painter, &source->pixels);
        canvas_layer_release(target->painter, &source->shaded);
    } else {
        cairo_pattern_destroy(source->pattern);
    }
}

bool paint_source_begin(const paint_target *target, const canvas_placement *placed, const scene_paint *paint,
                        double opacity, paint_source *source) {
    *source = (paint_source){.opacity = 1};
    if (paint && !scene_paint_shows(paint))
        return false;
    if (paint)
        source->pattern = vector_pattern(target, placed, paint, opacity, source);
    if (!source->pattern && !(source->pattern = pixel_pattern(target, placed, paint, opacity, source))) {
        release(target, source);
        return false;
    }
    paint_source_use(target, source);
    return true;
}

void paint_source_use(const paint_target *target, const paint_source *source) {
    cairo_save(target->cr);
    if (source->opacity < 1 || source->needs_group) {
        paint_clip_to_area(target->cr, target->view);
        cairo_push_group(target->cr);
    }
    cairo_set_source(target->cr, source->pattern);
}

void paint_source_end(const paint_target *target, paint_source *source) {
    if (source->opacity < 1 || source->needs_group) {
        cairo_pop_group_to_source(target->cr);
        cairo_paint_with_alpha(target->cr, source->opacity);
    }
    cairo_restore(target->cr);
    release(target, source);
}
