#include "render/raster/raster.h"

#include "lib/base/pool.h"
#include "render/canvas/layer_cache.h"
#include "render/canvas/span.h"
#include "render/raster/scratch.h"

#include <string.h>

enum {
    LARGEST_SINGLE_BAND = 1 << 17, /* In pixels, like the next two. */
    USUAL_BAND = 1 << 18,          /* Fits in a core's own cache. */
    LARGEST_BAND = 1 << 20,
    FEWEST_ROWS = 64, /* A shape is scanned once in each band that it crosses. */
    MOST_ROWS = 128,
    MOST_BYTES_IN_BANDS = 40 << 20,
};

typedef struct {
    _Alignas(64) raster_painter painter; /* No two threads write to one cache line. */
    raster_scratch scratch;
} worker_state;

typedef struct {
    const scene *drawing;
    raster_band_sink *sink;
    void *user;
    worker_state *workers;
} band_work;

static int band_height(int width, int height) {
    if ((int64_t)width * height <= LARGEST_SINGLE_BAND)
        return height;
    int rows = int_clamp(USUAL_BAND / width, FEWEST_ROWS, MOST_ROWS);
    if (width < USUAL_BAND / MOST_ROWS / 8)
        rows = USUAL_BAND / 8 / width; /* Bands of a narrow picture would be too small to compress well. */
    return int_clamp(int_min(rows, LARGEST_BAND / width), 1, height);
}

static void fill(uint32_t *pixels, size_t count, uint32_t color) {
    if (color == 0)
        memset(pixels, 0, count * sizeof *pixels);
    else
        for (size_t i = 0; i < count; i++)
            pixels[i] = color;
}

/* In parts, since a band of one row may still be a gigabyte. */
static bool clear(job_context *job, const image_bitmap *band, uint32_t color) {
    size_t count = (size_t)band->width * (size_t)band->height;
    for (size_t at = 0; at < count && job_continue(job); at += LARGEST_BAND)
        fill(image_row(band, 0) + at, size_min(count - at, LARGEST_BAND), color);
    return job_ok(job);
}

static void paint_band(void *user, size_t index, int worker) {
    const band_work *work = user;
    const scene *drawing = work->drawing;
    raster_painter *painter = &work->workers[worker].painter;
    int y = (int)index * painter->band_height, rows = int_min(painter->band_height, drawing->height - y);
    size_t stride = (size_t)drawing->width * sizeof(uint32_t);
    uint8_t *pixels = raster_buffer_reserve(painter->job, &painter->scratch->band, stride * (size_t)rows);
    if (!pixels)
        return;
    pixel_canvas band = {{pixels, drawing->width, rows, stride, IMAGE_ARGB, false}, 0, y};
    uint32_t background = span_premultiply(drawing->background, 1);
    /* The drawing is an isolated group: its blending never sees the background. */
    bool isolates = background != 0 && drawing->root->blends;
    pixel_canvas layer = band;
    if (!clear(painter->job, &band.bitmap, background))
        return;
    if (isolates && !raster_layer_create(painter, pixel_canvas_area(&band), IMAGE_ARGB, &layer))
        return;
    painter->fine_dashes = 0;
    raster_node(painter, &layer, drawing->root, GEOM_IDENTITY, 1);
    if (isolates) {
        raster_composite(&band, &layer, 1);
        raster_layer_release(painter, &layer);
    }
    band.bitmap.is_opaque = background >> 24 == 0xFF;
    if (job_ok(painter->job))
        work->sink(work->user, y, &band.bitmap);
}

bool raster_scene(job_context *job, const scene *drawing, raster_band_sink *sink, void *user) {
    if (drawing->width <= 0 || drawing->height <= 0)
        return job_ok(job);
    pixel_area picture = {0, 0, drawing->width, drawing->height};
    int rows = band_height(drawing->width, drawing->height), bands = (drawing->height - 1) / rows + 1;
    int affordable = (int)(MOST_BYTES_IN_BANDS / sizeof(uint32_t) / ((size_t)drawing->width * (size_t)rows));
    int workers = int_clamp(int_min(job->threads, affordable), 1, int_min(bands, THREAD_MOST));
    band_work work = {drawing, sink, user,
                      aligned_alloc(_Alignof(worker_state), (size_t)workers * sizeof(worker_state))};
    if (!work.workers)
        return job_out_of_memory(job);
    raster_layer_cache cache;
    raster_layer_cache_init(&cache, job, picture);
    for (int i = 0; i < workers; i++) {
        raster_scratch_init(&work.workers[i].scratch, job);
        work.workers[i].painter =
            (raster_painter){job, picture, rows, 0, &cache, &work.workers[i].scratch, 0};
    }
    pool_run(job, workers, (size_t)bands, paint_band, &work);
    for (int i = 0; i < workers; i++)
        raster_scratch_release(&work.workers[i].scratch);
    raster_layer_cache_release(&cache);
    free(work.workers);
    return job_ok(job);
}
