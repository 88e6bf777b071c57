#include "render/cairo/pixels.h"

#include "render/cairo/target.h"

#include <string.h>

void paint_polygons(const pixel_canvas *mask, const geom_polygons *polygons, geom_fill_rule rule,
                    bool crisp) {
    memset(mask->bitmap.data, 0, mask->bitmap.stride * (size_t)mask->bitmap.height);
    cairo_t *cr = paint_begin(mask);
    paint_add_polygons(cr, polygons);
    cairo_set_fill_rule(cr, rule == GEOM_EVENODD ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    cairo_set_antialias(cr, crisp ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
    cairo_fill(cr);
    paint_check(polygons->job, cr);
    cairo_destroy(cr);
}

void paint_blend(job_context *job, const pixel_canvas *canvas, const pixel_canvas *layer, scene_blend blend,
                 double opacity) {
    for (pixel_tiles tiles = paint_tiles(canvas, pixel_canvas_area(layer));
         pixel_tiles_next(&tiles) && job_continue(job);) {
        pixel_canvas target = pixel_canvas_part(canvas, tiles.tile);
        cairo_t *cr = paint_begin(&target);
        cairo_surface_t *source = paint_surface(pixel_canvas_part(layer, tiles.tile).bitmap);
        cairo_set_source_surface(cr, source, target.x, target.y);
        cairo_surface_destroy(source);
        cairo_set_operator(cr, paint_operator(blend));
        cairo_paint_with_alpha(cr, opacity);
        paint_check(job, cr);
        cairo_destroy(cr);
        paint_limit_to_alpha(&target.bitmap);
    }
}
