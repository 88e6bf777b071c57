#include "render/canvas/painter.h"

#include "render/canvas/span.h"

void *canvas_buffer_reserve(job_context *job, canvas_buffer *buffer, size_t size) {
    if (size <= buffer->size)
        return buffer->data;
    size_t roomy = size > 2 * buffer->size ? size : 2 * buffer->size;
    budget_free(buffer->data);
    buffer->data = budget_zeroed(job, roomy, 1);
    buffer->size = buffer->data ? roomy : 0;
    return buffer->data;
}

bool canvas_painter_init(canvas_painter *painter, job_context *job, const canvas_backend *backend,
                         canvas_layer_cache *cache) {
    *painter = (canvas_painter){
        .job = job, .backend = backend, .cache = cache, .polygons.job = job, .stroker.job = job};
    return backend->scratch_size == 0 || (painter->scratch = budget_zeroed(job, 1, backend->scratch_size));
}

void canvas_painter_release(canvas_painter *painter) {
    geom_polygons_release(&painter->polygons);
    geom_stroker_release(&painter->stroker);
    budget_free(painter->dash_ends.data);
    if (painter->scratch && painter->backend->release_scratch)
        painter->backend->release_scratch(painter->scratch);
    budget_free(painter->scratch);
}

void canvas_composite(const pixel_canvas *canvas, const pixel_canvas *layer, double opacity) {
    pixel_area area = pixel_area_intersect(pixel_canvas_area(canvas), pixel_canvas_area(layer));
    if (pixel_area_is_empty(area))
        return;
    for (int y = area.y0; y < area.y1; y++)
        span_best()->over(pixel_canvas_pixel(canvas, area.x0, y), pixel_canvas_pixel(layer, area.x0, y), NULL,
                          span_alpha(opacity), (size_t)(area.x1 - area.x0));
}
