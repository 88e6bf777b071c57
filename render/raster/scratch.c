#include "render/raster/scratch.h"

#include "render/raster/glyph_cache.h"

void *raster_buffer_reserve(job_context *job, raster_buffer *buffer, size_t size) {
    if (size <= buffer->size)
        return buffer->data;
    size_t roomy = size > 2 * buffer->size ? size : 2 * buffer->size;
    free(buffer->data);
    buffer->data = calloc(roomy, 1);
    buffer->size = buffer->data ? roomy : 0;
    if (!buffer->data)
        job_out_of_memory(job);
    return buffer->data;
}

void raster_scratch_init(raster_scratch *scratch, job_context *job) {
    *scratch = (raster_scratch){.polygons.job = job, .stroker.job = job};
}

void raster_scratch_release(raster_scratch *scratch) {
    geom_polygons_release(&scratch->polygons);
    geom_stroker_release(&scratch->stroker);
    free(scratch->cells.data);
    free(scratch->mask.data);
    free(scratch->mask_sum.data);
    free(scratch->band.data);
    free(scratch->dash_ends.data);
    glyph_cache_free(scratch->glyphs);
}
