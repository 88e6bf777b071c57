#include "render/filter/planes.h"

geom_box filter_cells_of(filter_grid grid, geom_box pixels) {
    double width = 1 << grid.x.level, height = 1 << grid.y.level;
    return (geom_box){floor((pixels.x0 - grid.x.origin) / width), floor((pixels.y0 - grid.y.origin) / height),
                      ceil((pixels.x1 - grid.x.origin) / width), ceil((pixels.y1 - grid.y.origin) / height)};
}

geom_box filter_pixels_of(filter_grid grid, geom_box cells) {
    double width = 1 << grid.x.level, height = 1 << grid.y.level;
    return (geom_box){cells.x0 * width + grid.x.origin, cells.y0 * height + grid.y.origin,
                      cells.x1 * width + grid.x.origin, cells.y1 * height + grid.y.origin};
}

filter_planes filter_planes_for(filter_grid grid, geom_box pixels, bool has_color) {
    geom_box box = geom_box_grow(filter_cells_of(grid, pixels), grid.x.level > 0, grid.y.level > 0);
    filter_planes planes = {.cells = filter_window_of(box), .grid = grid, .has_color = has_color};
    planes.bitmap.width = number_to_int(box.x1 - box.x0 + FILTER_BLOCK);
    planes.bitmap.height = number_to_int((box.y1 - box.y0) * filter_channel_count(has_color));
    return planes;
}

double filter_grid_variance(int level) {
    double side = 1 << level;
    return (side * side - 1) * (1. / 12 + 1. / 4);
}

/* Upsampling is Chaikin subdivision: each level takes 3/4 of the nearer cell and 1/4 of the next. Vertically,
 * all the levels collapse into three weights: for the row's own cell, and for the cells above and below. */
static void vertical_weights(int y, int level, float weights[3]) {
    float above = 0, own = 1, below = 0;
    for (; level > 0; level--, y >>= 1) {
        bool is_lower = y & 1;
        float outer = is_lower ? below : above, inner = is_lower ? above : below;
        float near = .75f * outer + .25f * own, far = .25f * inner;
        own = .25f * outer + .75f * (own + inner);
        above = is_lower ? far : near;
        below = is_lower ? near : far;
    }
    weights[0] = above;
    weights[1] = own;
    weights[2] = below;
}

SIMD_INLINE void mix_rows(const filter_planes *planes, int channel, int x, int y, int count,
                          const float weights[3], float *restrict out) {
    int step = planes->grid.y.level > 0;
    const float *above = filter_cell(planes, channel, x, y - step), *own = filter_cell(planes, channel, x, y);
    const float *below = filter_cell(planes, channel, x, y + step);
    for (int i = 0; i < filter_padded(count); i++)
        out[i] = weights[0] * above[i] + weights[1] * own[i] + weights[2] * below[i];
}

/* From cells j, j + 1... to the finer cells 2j + 1, 2j + 2... */
SIMD_INLINE void subdivide(const float *restrict coarse, int pairs, float *restrict fine) {
    for (int i = 0; i < filter_padded(pairs); i++) {
        fine[2 * i] = .75f * coarse[i] + .25f * coarse[i + 1];
        fine[2 * i + 1] = .25f * coarse[i] + .75f * coarse[i + 1];
    }
}

SIMD_INLINE void enlarge(const filter_planes *planes, filter_row row, float *span) {
    int levels = int_clamp(planes->grid.x.level, 0, FILTER_COARSEST_LEVEL), y = row.y - planes->grid.y.origin;
    int first[FILTER_COARSEST_LEVEL + 1], last[FILTER_COARSEST_LEVEL + 1];
    first[0] = row.x - planes->grid.x.origin;
    last[0] = first[0] + row.count - 1;
    for (int level = 1; level <= levels; level++) {
        first[level] = (first[level - 1] - 1) >> 1;
        last[level] = (last[level - 1] + 1) >> 1;
    }
    float weights[3], buffers[2][FILTER_STRIDE + 2 * FILTER_LANES] = {0};
    vertical_weights(y, planes->grid.y.level, weights);
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++) {
        float *cells = buffers[levels & 1];
        int count = last[levels] - first[levels] + 1;
        mix_rows(planes, channel, first[levels], y >> planes->grid.y.level, count, weights, cells);
        for (int level = levels - 1; level >= 0; level--) {
            subdivide(cells, count - 1, buffers[level & 1]);
            cells = buffers[level & 1] + (first[level] % 2 == 0);
            count = last[level] - first[level] + 1;
        }
        filter_copy(span + channel * FILTER_STRIDE, cells, row.count);
    }
}
FILTER_KERNEL(enlarge, (const filter_planes *planes, filter_row row, float *span), (planes, row, span))

void filter_planes_read(bool avx2, const filter_planes *planes, filter_row row, float *span) {
    if (planes->grid.x.level > 0 || planes->grid.y.level > 0) {
        FILTER_CALL(avx2, enlarge)(planes, row, span);
        return;
    }
    int x = row.x - planes->grid.x.origin, y = row.y - planes->grid.y.origin;
    for (int channel = filter_first_channel(row.has_color); channel < 4; channel++)
        filter_copy(span + channel * FILTER_STRIDE, filter_cell(planes, channel, x, y), row.count);
}
