#include "render/cairo/blend.h"

#include "render/cairo/target.h"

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
