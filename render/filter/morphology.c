#include "render/filter/morphology.h"

#include "render/filter/run.h"

/* A line is cut into blocks as long as the window, so any window is the end of one block and the start of
 * the next. Running extremes from both ends of each block then give each window in one comparison.
 *
 * The vertical pass takes strips of columns as its items. The horizontal pass takes several rows at once,
 * interleaved, so that it is the same code and vectorises just as well. */
enum { STRIP = 16 };

typedef struct {
    float *items; /* `count` strips, `stride` floats apart. They are overwritten. */
    size_t stride;
    int count;
    float *from_start; /* Room for `count` strips, side by side. */
    float *out;        /* `out_count` strips, `out_stride` floats apart. */
    size_t out_stride;
    int out_count;
    int first; /* The item at the centre of the first window. */
    int radius;
    bool dilates;
} sliding_window;

SIMD_INLINE void extreme(bool dilates, const float *a, const float *b, float *out) {
    float result[STRIP];
#pragma GCC unroll 2 /* Not all 16: gcc would unroll first, and then fail to vectorise. */
    for (int i = 0; i < STRIP; i++)
        result[i] = dilates ? filter_max(a[i], b[i]) : filter_min(a[i], b[i]);
    memcpy(out, result, sizeof result);
}

SIMD_INLINE void slide_one_way(bool dilates, const sliding_window *w) {
    int length = 2 * w->radius + 1;
    for (int start = 0; start < w->count; start += length) {
        size_t first = (size_t)start, end = (size_t)int_min(start + length, w->count);
        filter_copy(w->from_start + first * STRIP, w->items + first * w->stride, STRIP);
        for (size_t i = first + 1; i < end; i++)
            extreme(dilates, w->from_start + (i - 1) * STRIP, w->items + i * w->stride,
                    w->from_start + i * STRIP);
        for (size_t i = end - 1; i > first; i--)
            extreme(dilates, w->items + i * w->stride, w->items + (i - 1) * w->stride,
                    w->items + (i - 1) * w->stride);
    }
    int last_block = (w->count - 1) / length * length;
    for (int i = 0; i < w->out_count; i++) {
        int low = w->first + i - w->radius, high = int_min(w->first + i + w->radius, w->count - 1);
        const float *head = w->from_start + (size_t)high * STRIP;
        const float *tail = low < 0 ? head : w->items + (size_t)low * w->stride;
        extreme(dilates, low >= last_block ? tail : head, tail, w->out + (size_t)i * w->out_stride);
    }
}

SIMD_INLINE void slide(const sliding_window *window) {
    if (window->dilates)
        slide_one_way(true, window);
    else
        slide_one_way(false, window);
}
FILTER_KERNEL(slide, (const sliding_window *window), (window))

typedef struct {
    filter_run *run;
    const filter_morphology *morphology;
    int input;
    filter_window pixels; /* Of the input. */
    filter_planes across; /* The input's rows and the result's columns. */
    image_bitmap strips;  /* Three rows: the items, their running extremes, and the results. */
} morphology_pass;

static float *strips_of(const morphology_pass *pass, int index) {
    return (float *)(void *)image_row_bytes(&pass->strips, index);
}

/* Gives each channel of `rows` rows a lane of the strips. */
static void interleave(const morphology_pass *pass, int top, int rows) {
    bool has_color = pass->across.has_color;
    float *span = filter_run_span(pass->run, 0);
    for (int x = pass->pixels.x0; x < pass->pixels.x1; x += FILTER_SPAN_PIXELS) {
        float *lane = strips_of(pass, 0) + (size_t)(x - pass->pixels.x0) * STRIP;
        filter_row row = {x, top, int_min(FILTER_SPAN_PIXELS, pass->pixels.x1 - x), has_color};
        for (; row.y < top + rows; row.y++) {
            filter_pull(pass->run, pass->input, row, span);
            for (int channel = filter_first_channel(has_color); channel < 4; channel++, lane++)
                for (int i = 0; i < row.count; i++)
                    lane[i * STRIP] = span[channel * FILTER_STRIDE + i];
        }
    }
}

static void slide_across(const morphology_pass *pass, int top, int rows) {
    filter_window cells = pass->across.cells;
    sliding_window window = {
        .items = strips_of(pass, 0),
        .stride = STRIP,
        .count = pass->pixels.x1 - pass->pixels.x0,
        .from_start = strips_of(pass, 1),
        .out = strips_of(pass, 2),
        .out_stride = STRIP,
        .out_count = cells.x1 - cells.x0,
        .first = cells.x0 - pass->pixels.x0,
        .radius = pass->morphology->radius_x,
        .dilates = pass->morphology->dilates,
    };
    interleave(pass, top, rows);
    FILTER_CALL(pass->run->plan->uses_avx2, slide)(&window);
    const float *lane = window.out;
    for (int y = top; y < top + rows; y++) {
        for (int channel = filter_first_channel(pass->across.has_color); channel < 4; channel++, lane++) {
            float *out = filter_cell(&pass->across, channel, cells.x0, y);
            for (size_t i = 0; i < (size_t)window.out_count; i++)
                out[i] = lane[i * STRIP];
        }
    }
}

static void slide_down(const morphology_pass *pass, int x, const filter_planes *out) {
    size_t channels = (size_t)filter_channel_count(out->has_color);
    for (int channel = filter_first_channel(out->has_color); channel < 4; channel++) {
        sliding_window window = {
            .items = filter_cell(&pass->across, channel, x, pass->pixels.y0),
            .stride = pass->across.bitmap.stride / sizeof(float) * channels,
            .count = pass->pixels.y1 - pass->pixels.y0,
            .from_start = strips_of(pass, 1),
            .out = filter_cell(out, channel, x, out->cells.y0),
            .out_stride = out->bitmap.stride / sizeof(float) * channels,
            .out_count = out->cells.y1 - out->cells.y0,
            .first = out->cells.y0 - pass->pixels.y0,
            .radius = pass->morphology->radius_y,
            .dilates = pass->morphology->dilates,
        };
        FILTER_CALL(pass->run->plan->uses_avx2, slide)(&window);
    }
}

void filter_morphology_into(filter_run *run, const filter_morphology *morphology, int input,
                            const filter_planes *out) {
    const filter_host *host = run->host;
    geom_box area = {out->cells.x0, out->cells.y0, out->cells.x1, out->cells.y1};
    geom_box read = filter_overlap(geom_box_grow(area, morphology->radius_x, morphology->radius_y),
                                   run->slots[input].need);
    if (!geom_box_exists(read))
        return;
    morphology_pass pass = {run, morphology, input, filter_window_of(read),
                            .across = filter_planes_for(
                                out->grid, (geom_box){area.x0, read.y0, area.x1, read.y1}, out->has_color)};
    double longest = number_max(number_max(read.x1 - read.x0, read.y1 - read.y0), area.x1 - area.x0);
    if (!filter_run_allocate(run, &pass.across))
        return;
    if (host->create(host->user, number_to_int(longest * STRIP), 3, &pass.strips)) {
        int rows = STRIP / filter_channel_count(out->has_color);
        for (int y = pass.pixels.y0; y < pass.pixels.y1 && job_continue(host->job); y += rows)
            slide_across(&pass, y, int_min(rows, pass.pixels.y1 - y));
        for (int x = out->cells.x0; x < out->cells.x1 && job_continue(host->job); x += STRIP)
            slide_down(&pass, x, out);
        host->release(host->user, &pass.strips);
    }
    host->release(host->user, &pass.across.bitmap);
}
