#include "render/canvas/bands.h"

#include "lib/base/pool.h"
#include "render/canvas/layer_cache.h"
#include "render/canvas/span.h"

#include <string.h>

enum {
    LARGEST_SINGLE_BAND = 1 << 17, /* In pixels, like the next three. */
    USUAL_BAND = 1 << 18,          /* Fits in a core's own cache. */
    LARGEST_BAND = 1 << 20,
    LARGEST_WHOLE_PICTURE = 1 << 28, /* Larger ones get small cells, for painting windows. */
    FEWEST_ROWS = 64,                /* A shape is scanned once in each cell that it crosses. */
    MOST_ROWS = 128,
    WIDEST_SINGLE_COLUMN = 4096,
    USUAL_COLUMN = 2048,
    NARROW_COLUMN = 256,
    MOST_BYTES_IN_BANDS = 40 << 20,
};

typedef struct {
    _Alignas(64) canvas_painter painter; /* No two threads write to one cache line. */
    canvas_buffer band;
} worker_state;

typedef struct {
    const scene *drawing;
    pixel_area window;
    int cell_width, cell_height;
    pixel_area cells; /* The cells under the window, in pixels. Clipped to the scene in x, but not in y. */
    int left, width;  /* Of a band's buffer, which holds both the window and the cells. */
    bands_sink *sink;
    void *user;
    worker_state *workers;
} band_work;

/* ---- The grid ---- */

static int band_height(int width, int height) {
    if ((int64_t)width * height <= LARGEST_SINGLE_BAND)
        return height;
    int rows = int_clamp(USUAL_BAND / width, FEWEST_ROWS, MOST_ROWS);
    if (width < USUAL_BAND / MOST_ROWS / 8)
        rows = USUAL_BAND / 8 / width; /* Bands of a narrow picture would be too small to compress well. */
    return int_clamp(int_min(rows, LARGEST_BAND / width), 1, height);
}

static int round_down(int value, int step) {
    return value - (value % step + step) % step;
}

static void lay_grid(band_work *work) {
    int width = int_max(work->drawing->width, 1), height = int_max(work->drawing->height, 1);
    bool is_vast = (int64_t)width * height > LARGEST_WHOLE_PICTURE;
    work->cell_width = is_vast ? NARROW_COLUMN : width > WIDEST_SINGLE_COLUMN ? USUAL_COLUMN : width;
    work->cell_height = is_vast ? FEWEST_ROWS : band_height(width, height);

    pixel_area window = work->window, cells = window;
    cells.y0 = round_down(window.y0, work->cell_height);
    if (window.x0 < work->drawing->width && window.x1 > 0) {
        cells.x0 = round_down(int_max(window.x0, 0), work->cell_width);
        cells.x1 = int_min(-round_down(-window.x1, work->cell_width), work->drawing->width);
    } else {
        cells.x1 = cells.x0;
    }
    work->cells = cells;
    work->left = int_min(window.x0, cells.x0);
    work->width = int_max(window.x1, cells.x1) - work->left;
}

/* ---- Painting ---- */

static void fill(uint32_t *pixels, size_t count, uint32_t color) {
    if (color == 0)
        memset(pixels, 0, count * sizeof *pixels);
    else
        for (size_t i = 0; i < count; i++)
            pixels[i] = color;
}

/* Clears in chunks to stay cancellable: even a band of one row can be a gigabyte. */
static bool clear(job_context *job, const image_bitmap *band, uint32_t color) {
    size_t count = (size_t)band->width * (size_t)band->height;
    for (size_t at = 0; at < count && job_continue(job); at += LARGEST_BAND)
        fill(image_row(band, 0) + at, size_min(count - at, LARGEST_BAND), color);
    return job_ok(job);
}

static void paint_cell(canvas_painter *painter, const scene *drawing, const pixel_canvas *cell) {
    painter->column = (pixel_area){cell->x, 0, cell->x + cell->bitmap.width, drawing->height};
    painter->fine_dashes = 0;
    pixel_canvas layer;
    /* The drawing is an isolated group: its blending never sees the background. */
    if (drawing->background.alpha == 0 || !drawing->root->blends) {
        canvas_paint_node(painter, cell, drawing->root, GEOM_IDENTITY);
    } else if (canvas_layer_create(painter, pixel_canvas_area(cell), IMAGE_ARGB, &layer)) {
        canvas_paint_node(painter, &layer, drawing->root, GEOM_IDENTITY);
        canvas_composite(cell, &layer, 1);
        canvas_layer_release(painter, &layer);
    }
}

static void paint_band(void *user, size_t index, int worker) {
    const band_work *work = user;
    const scene *drawing = work->drawing;
    canvas_painter *painter = &work->workers[worker].painter;
    int y = work->cells.y0 + (int)index * work->cell_height;
    int rows = int_min(work->cell_height, int_max(drawing->height, work->window.y1) - y);
    size_t stride = (size_t)work->width * sizeof(uint32_t);
    uint8_t *pixels = canvas_buffer_reserve(painter->job, &work->workers[worker].band, stride * (size_t)rows);
    pixel_canvas band = {{pixels, work->width, rows, stride, IMAGE_ARGB, false}, work->left, y};
    uint32_t background = span_premultiply(drawing->background, 1);
    if (!pixels || !clear(painter->job, &band.bitmap, background))
        return;

    pixel_area cells = {work->cells.x0, int_max(y, 0), work->cells.x1, int_min(y + rows, drawing->height)};
    for (pixel_tiles tiles = pixel_tiles_of(cells, work->cell_width, rows);
         pixel_tiles_next(&tiles) && job_continue(painter->job);) {
        pixel_canvas cell = pixel_canvas_part(&band, tiles.tile);
        paint_cell(painter, drawing, &cell);
    }
    pixel_canvas shown =
        pixel_canvas_part(&band, pixel_area_intersect(pixel_canvas_area(&band), work->window));
    shown.bitmap.is_opaque = background >> 24 == 0xFF;
    if (job_ok(painter->job))
        work->sink(work->user, shown.y - work->window.y0, &shown.bitmap);
}

bool bands_paint(job_context *job, const canvas_backend *backend, const scene *drawing, pixel_area window,
                 bands_sink *sink, void *user) {
    if (pixel_area_is_empty(window))
        return job_ok(job);
    band_work work = {.drawing = drawing, .window = window, .sink = sink, .user = user};
    lay_grid(&work);
    int bands = (window.y1 - work.cells.y0 - 1) / work.cell_height + 1;
    int affordable =
        (int)(MOST_BYTES_IN_BANDS / sizeof(uint32_t) / ((size_t)work.width * (size_t)work.cell_height));
    int workers = int_clamp(int_min(job->threads, affordable), 1, int_min(bands, THREAD_MOST));
    if (!(work.workers = aligned_alloc(_Alignof(worker_state), (size_t)workers * sizeof(worker_state))))
        return job_out_of_memory(job);

    canvas_layer_cache cache;
    canvas_layer_cache_init(&cache, job, window);
    for (int i = 0; i < workers; i++) {
        canvas_painter_init(&work.workers[i].painter, job, backend, &cache);
        work.workers[i].painter.band_height = work.cell_height;
        work.workers[i].band = (canvas_buffer){0};
    }
    if (job_ok(job))
        pool_run(job, workers, (size_t)bands, paint_band, &work);
    for (int i = 0; i < workers; i++) {
        canvas_painter_release(&work.workers[i].painter);
        budget_free(work.workers[i].band.data);
    }
    canvas_layer_cache_release(&cache);
    free(work.workers);
    return job_ok(job);
}
