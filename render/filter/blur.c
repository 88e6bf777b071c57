#include "render/filter/blur.h"

#include "render/filter/run.h"

enum {
    LEAST_CELLS = 2,          /* Per standard deviation. With fewer, the result looks blocky. */
    MOST_RADIUS = 11,         /* In cells: three deviations, each under four cells. */
    ROWS_BETWEEN_CHECKS = 64, /* In a wide blur, one cell can sum a great many rows. */
    MOST_TAPS = 2 * MOST_RADIUS + 1,
};

typedef struct {
    int radius;
    float weights[MOST_RADIUS + 1]; /* From the centre outwards. */
} blur_kernel;

double filter_useful_deviation(double deviation) {
    deviation *= 3 * sqrt(2 * M_PI) / 8; /* Half the width that §9.14 gives its boxes. */
    return 3 * deviation <= 1 ? 0 : number_clamp(deviation, 0, LEAST_CELLS << FILTER_COARSEST_LEVEL);
}

static int level_for(double deviation) {
    int level = 0;
    while (deviation >= 2 * LEAST_CELLS << level)
        level++;
    return level;
}

/* Downsampling and upsampling add blur of their own, so subtract their variance from the kernel's. */
static double deviation_in_cells(double deviation, int level) {
    return sqrt(deviation * deviation - filter_grid_variance(level)) / (1 << level);
}

filter_blur filter_blur_for(geom_point deviation, int x, int y) {
    filter_grid grid = {{level_for(deviation.x), x}, {level_for(deviation.y), y}};
    return (filter_blur){
        grid,
        grid,
        {deviation_in_cells(deviation.x, grid.x.level), deviation_in_cells(deviation.y, grid.y.level)}};
}

static int radius_for(double deviation) {
    return int_min(number_to_int(3 * deviation), MOST_RADIUS);
}

geom_box filter_blur_need(const filter_blur *blur, geom_box area) {
    filter_window cells = filter_planes_for(blur->grid, area, false).cells;
    geom_box box = {cells.x0, cells.y0, cells.x1, cells.y1};
    return filter_pixels_of(blur->input_grid,
                            geom_box_grow(box, radius_for(blur->deviation.x), radius_for(blur->deviation.y)));
}

/* Three boxes of width 1 convolved, at a distance of at most 1.5 from the centre. */
static double three_boxes(double distance) {
    return distance < .5 ? .75 - distance * distance : (1.5 - distance) * (1.5 - distance) / 2;
}

/* The weights also divide by the 2^level pixels that a cell sums. */
static blur_kernel make_kernel(double deviation, int level) {
    blur_kernel kernel = {.radius = radius_for(deviation)};
    double heights[MOST_RADIUS + 1] = {three_boxes(0)}, sum = heights[0];
    for (int i = 1; i <= kernel.radius; i++) {
        heights[i] = three_boxes(i / (2 * deviation));
        sum += 2 * heights[i];
    }
    for (int i = 0; i <= kernel.radius; i++)
        kernel.weights[i] = (float)(heights[i] / sum / (1 << level));
    return kernel;
}

/* ---- Kernels ---- */

/* `lines[k]`, from -radius to radius, holds the values k cells away. Works in whole blocks. */
SIMD_INLINE void weigh(const blur_kernel *kernel, const float *const *lines, int count, float *restrict out) {
    for (int start = 0; start < count; start += FILTER_BLOCK) {
        float sums[FILTER_BLOCK];
        for (int i = 0; i < FILTER_BLOCK; i++)
            sums[i] = kernel->weights[0] * lines[0][start + i];
        for (int k = 1; k <= kernel->radius; k++) {
            const float *before = lines[-k] + start, *after = lines[k] + start;
#pragma GCC unroll 2 /* Not all 16: gcc would unroll first, and then fail to vectorise. */
            for (int i = 0; i < FILTER_BLOCK; i++)
                sums[i] += kernel->weights[k] * (before[i] + after[i]);
        }
        memcpy(out + start, sums, sizeof sums);
    }
}
FILTER_KERNEL(weigh, (const blur_kernel *kernel, const float *const *lines, int count, float *restrict out),
              (kernel, lines, count, out))

SIMD_INLINE void accumulate(const float *restrict span, filter_row row, float *restrict sums) {
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++)
        for (int i = 0; i < filter_padded(row.count); i++)
            sums[channel * FILTER_STRIDE + i] += span[channel * FILTER_STRIDE + i];
}
FILTER_KERNEL(accumulate, (const float *restrict span, filter_row row, float *restrict sums),
              (span, row, sums))

SIMD_INLINE void halve(const float *restrict fine, int pairs, float *restrict coarse) {
    for (int i = 0; i < filter_padded(pairs); i++)
        coarse[i] = fine[2 * i] + fine[2 * i + 1];
}

/* Adds the sum of each group of 2^level values to one cell. Both `values` and `spare` are overwritten. */
SIMD_INLINE void gather(float *values, float *spare, int count, int level, float *restrict cells) {
    for (; level > 0; level--) {
        count /= 2;
        halve(values, count, spare);
        float *halved = spare;
        spare = values;
        values = halved;
    }
    for (int i = 0; i < count; i++)
        cells[i] += values[i];
}
FILTER_KERNEL(gather, (float *values, float *spare, int count, int level, float *restrict cells),
              (values, spare, count, level, cells))

/* ---- Rows ---- */

typedef struct {
    filter_run *run;
    int input;
    filter_grid grid;     /* The input's. */
    filter_window pixels; /* Where the input has ink that matters. */
    blur_kernel across, down;
    filter_window cells; /* The result's. */
    bool has_color;
    image_bitmap lines; /* For each channel: the reduced row, then a ring of rows blurred across. */
    int ring_size;
} blur_pass;

static float *line_of(const blur_pass *pass, int channel, int index) {
    int row = index * filter_channel_count(pass->has_color) + channel - filter_first_channel(pass->has_color);
    return (float *)(void *)image_row_bytes(&pass->lines, row);
}

static float *ring_line(const blur_pass *pass, int channel, int y) {
    return line_of(pass, channel, 1 + (y - pass->cells.y0 + pass->down.radius) % pass->ring_size);
}

/* Sums the input's rows from `top` to `bottom` into the reduced row. */
static void reduce_rows(const blur_pass *pass, int top, int bottom) {
    filter_run *run = pass->run;
    bool avx2 = run->plan->uses_avx2;
    float *sums = filter_run_span(run, 0), *span = filter_run_span(run, 1);
    int origin = pass->grid.x.origin, level = int_min(pass->grid.x.level, 8), piece = 1 << level;
    _Static_assert(FILTER_SPAN_PIXELS == 1 << 8, "a span holds whole cells, or a cell whole spans");
    int end = origin + ((pass->pixels.x1 - origin + piece - 1) & -piece);
    for (int x = origin + ((pass->pixels.x0 - origin) & -piece); x < end; x += FILTER_SPAN_PIXELS) {
        filter_row row = {x, top, int_min(FILTER_SPAN_PIXELS, end - x), pass->has_color};
        filter_pull(run, pass->input, row, sums);
        for (row.y++; row.y < bottom; row.y++) {
            if (row.y % ROWS_BETWEEN_CHECKS == 0 && !job_continue(run->host->job))
                return;
            filter_pull(run, pass->input, row, span);
            FILTER_CALL(avx2, accumulate)(span, row, sums);
        }
        int cell = ((x - origin) >> pass->grid.x.level) - (pass->cells.x0 - pass->across.radius);
        for (int channel = filter_first_channel(pass->has_color); channel < 4; channel++) {
            float *cells = line_of(pass, channel, 0) + cell;
            FILTER_CALL(avx2, gather)(sums + channel * FILTER_STRIDE, span, row.count, level, cells);
        }
    }
}

/* Puts the row `y` of cells, blurred across, into the ring. */
static void blur_across(const blur_pass *pass, int y) {
    int height = 1 << pass->grid.y.level, start = y * height + pass->grid.y.origin;
    int top = int_max(start, pass->pixels.y0), bottom = int_min(start + height, pass->pixels.y1);
    int width = pass->cells.x1 - pass->cells.x0, radius = pass->across.radius;
    if (top < bottom)
        reduce_rows(pass, top, bottom);
    for (int channel = filter_first_channel(pass->has_color); channel < 4; channel++) {
        float *reduced = line_of(pass, channel, 0), *out = ring_line(pass, channel, y);
        if (top >= bottom) {
            filter_clear(out, width);
            continue;
        }
        const float *lines[MOST_TAPS];
        for (int k = 0; k <= 2 * radius; k++)
            lines[k] = reduced + k;
        FILTER_CALL(pass->run->plan->uses_avx2, weigh)(&pass->across, lines + radius, width, out);
        filter_clear(reduced, width + 2 * radius);
    }
}

static void blur_down(const blur_pass *pass, int y, const filter_planes *out) {
    int width = pass->cells.x1 - pass->cells.x0, first = (y - pass->cells.y0) % pass->ring_size;
    for (int channel = filter_first_channel(pass->has_color); channel < 4; channel++) {
        const float *lines[MOST_TAPS];
        for (int k = 0, at = first; k < pass->ring_size; k++, at = at + 1 < pass->ring_size ? at + 1 : 0)
            lines[k] = line_of(pass, channel, 1 + at);
        float *row = filter_cell(out, channel, pass->cells.x0, y);
        FILTER_CALL(pass->run->plan->uses_avx2, weigh)(&pass->down, lines + pass->down.radius, width, row);
    }
}

void filter_blur_into(filter_run *run, const filter_blur *blur, int input, const filter_planes *out) {
    blur_pass pass = {
        .run = run,
        .input = input,
        .grid = blur->input_grid,
        .across = make_kernel(blur->deviation.x, blur->input_grid.x.level),
        .down = make_kernel(blur->deviation.y, blur->input_grid.y.level),
        .cells = out->cells,
        .has_color = out->has_color,
    };
    filter_window cells = out->cells;
    geom_box read = geom_box_grow((geom_box){cells.x0, cells.y0, cells.x1, cells.y1}, pass.across.radius,
                                  pass.down.radius);
    pass.pixels = filter_window_of(filter_overlap(filter_pixels_of(pass.grid, read), run->slots[input].need));
    pass.ring_size = 2 * pass.down.radius + 1;
    const filter_host *host = run->host;
    if (!host->create(host->user, out->bitmap.width + 2 * pass.across.radius,
                      (1 + pass.ring_size) * filter_channel_count(pass.has_color), &pass.lines))
        return;
    for (int y = cells.y0 - pass.down.radius; y < cells.y1 + pass.down.radius && job_continue(host->job);
         y++) {
        blur_across(&pass, y);
        if (y - pass.down.radius >= cells.y0)
            blur_down(&pass, y - pass.down.radius, out);
    }
    host->release(host->user, &pass.lines);
}
