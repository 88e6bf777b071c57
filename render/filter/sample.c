#include "render/filter/sample.h"

/* ---- Extension ---- */

/* The pixel from `low` to `high` that stands for `pixel`. */
static int extended(int pixel, double low, double high, bool wraps) {
    double centre = pixel + .5;
    if (wraps)
        centre -= floor((centre - low) / (high - low)) * (high - low);
    return number_to_int(floor(number_clamp(centre, floor(low), ceil(high) - 1)));
}

static void need_along(double *from, double *to, double low, double high, bool wraps) {
    low = floor(low);
    high = ceil(high);
    bool takes_all = wraps && (*from <= low || *to >= high);
    *from = takes_all ? low : number_clamp(*from, low, high - 1);
    *to = takes_all ? high : number_clamp(*to, low + 1, high);
}

geom_box filter_extension_need(const filter_extension *extension, geom_box area) {
    need_along(&area.x0, &area.x1, extension->box.x0, extension->box.x1, extension->wraps);
    need_along(&area.y0, &area.y1, extension->box.y0, extension->box.y1, extension->wraps);
    return area;
}

static inline void fetch(const filter_planes *planes, int x, int y, bool has_color, float *pixel) {
    filter_window held = planes->cells;
    bool is_held = x >= held.x0 && x < held.x1 && y >= held.y0 && y < held.y1;
    for (int channel = filter_first_channel(has_color); channel < 4; channel++)
        pixel[channel * FILTER_STRIDE] = is_held ? *filter_cell(planes, channel, x, y) : 0;
}

/* How many pixels from `x` on are held, and stand for consecutive pixels of the box. */
static int straight_run(const filter_extension *extension, const filter_planes *planes, int x, int y) {
    filter_window held = planes->cells;
    if (x < held.x0 || y < held.y0 || y >= held.y1 || x <= extension->box.x0)
        return 0;
    return int_min(held.x1, number_to_int(extension->box.x1 - 1)) - x;
}

void filter_extend(const filter_extension *extension, const filter_planes *planes, filter_row row,
                   float *span) {
    geom_box box = extension->box;
    int y = extended(row.y, box.y0, box.y1, extension->wraps);
    for (int i = 0; i < row.count;) {
        int x = extended(row.x + i, box.x0, box.x1, extension->wraps);
        int count = int_min(straight_run(extension, planes, x, y), row.count - i);
        if (count > 1)
            filter_planes_read(false, planes, (filter_row){x, y, count, row.has_color}, span + i);
        else
            fetch(planes, x, y, row.has_color, span + i);
        i += int_max(count, 1);
    }
}

/* ---- Displacement ---- */

/* To the nearest pixel, as in browsers. */
static inline int displaced(const float *pixel, int channel, double scale) {
    float value = pixel[channel * FILTER_STRIDE];
    if (channel < 3)
        value *= filter_reciprocal(pixel[FILTER_ALPHA]);
    double distance = scale * (filter_unit(value) - .5) + .5;
    int whole = number_to_int(distance);
    return whole - (whole > distance);
}

void filter_displace(const filter_displacement *displacement, const filter_planes *planes,
                     const float *offsets, filter_row row, float *span) {
    for (int i = 0; i < row.count; i++)
        fetch(planes, row.x + i + displaced(offsets + i, displacement->x_channel, displacement->scale.x),
              row.y + displaced(offsets + i, displacement->y_channel, displacement->scale.y), row.has_color,
              span + i);
}

/* ---- Convolution ---- */

SIMD_INLINE void sum_taps(const filter_convolution *convolution, const filter_planes *planes, int channel,
                          filter_row row, float *restrict sums) {
    int count = filter_padded(row.count);
    filter_clear(sums, count);
    for (int t = 0; t < convolution->given->tap_count; t++) {
        scene_tap tap = convolution->given->taps[t];
        const float *values = filter_cell(planes, channel, row.x + tap.dx * convolution->unit_x,
                                          row.y + tap.dy * convolution->unit_y);
        for (int i = 0; i < count; i++)
            sums[i] += tap.weight * values[i];
    }
}

SIMD_INLINE void convolve(const filter_convolution *convolution, const filter_planes *planes, filter_row row,
                          float *restrict span) {
    int count = filter_padded(row.count);
    bool preserves_alpha = convolution->given->preserves_alpha;
    float bias = convolution->given->bias, *alpha = span + FILTER_ALPHA;
    if (preserves_alpha) {
        filter_copy(alpha, filter_cell(planes, 3, row.x, row.y), count);
    } else {
        sum_taps(convolution, planes, 3, row, alpha);
        for (int i = 0; i < count; i++)
            alpha[i] = filter_unit(alpha[i] + bias);
    }
    for (int channel = 0; row.has_color && channel < 3; channel++) {
        float *color = span + channel * FILTER_STRIDE;
        sum_taps(convolution, planes, channel, row, color);
        for (int i = 0; i < count; i++) {
            float premultiplied = preserves_alpha ? color[i] * alpha[i] : color[i];
            color[i] = filter_min(filter_max(premultiplied + bias * alpha[i], 0), alpha[i]);
        }
    }
}
FILTER_KERNEL(convolve,
              (const filter_convolution *convolution, const filter_planes *planes, filter_row row,
               float *restrict span),
              (convolution, planes, row, span))

void filter_convolve(bool avx2, const filter_convolution *convolution, const filter_planes *planes,
                     filter_row row, float *span) {
    FILTER_CALL(avx2, convolve)(convolution, planes, row, span);
}
