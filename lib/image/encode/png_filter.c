#include "lib/image/encode/png_filter.h"

#include "lib/base/number.h"

#include <string.h>

enum {
    SMALLEST_SAMPLED = 32 << 10, /* Bytes. Less fits in deflate's window, where filters do not help. */
    SAMPLE_ROWS = 3,             /* The first row only primes the compressor. */
    CONVINCING_BITS = 2,         /* Sampling stops at this many compressed bits per column. */
    PHOTOGRAPH_BITS = 8,         /* Bits per column below which Paeth seldom beats Up. */
};

void png_packer_release(png_packer *packer) {
    free(packer->compressor);
    packer->compressor = NULL;
    VECTOR_RELEASE(&packer->filtered);
}

static const uint8_t *row_at(png_rows rows, uint32_t y) {
    return rows.first + y * rows.stride;
}

static bool repeats_above(png_rows rows, uint32_t y) {
    return memcmp(row_at(rows, y), row_at(rows, y - 1), png_row_length(rows) - 1) == 0;
}

png_rows png_rows_part(png_rows rows, uint32_t from, uint32_t count) {
    rows.above = from > 0 ? row_at(rows, from - 1) : rows.above;
    rows.first = row_at(rows, from);
    rows.count = count < rows.count - from ? count : rows.count - from;
    return rows;
}

static bool filter_rows(png_packer *packer, png_rows rows, rows_filter filter, deflate_rows *out) {
    uint32_t row_length = png_row_length(rows), length = row_length * rows.count;
    if (!packer->compressor)
        packer->compressor = deflater_create(packer->job, packer->effort);
    if (!packer->compressor ||
        !VECTOR_RESERVE(packer->job, &packer->filtered, (size_t)length + DEFLATE_SLACK))
        return false;
    const rows_kernels *kernels = rows_best();
    uint8_t *data = (uint8_t *)packer->filtered.items, *at = data;
    const uint8_t *above = rows.above;
    for (uint32_t y = 0; y < rows.count; above = row_at(rows, y++), at += row_length) {
        const uint8_t *row = row_at(rows, y);
        rows_filter chosen = filter;
        if (!above)
            chosen = filter == ROWS_NONE ? ROWS_NONE : ROWS_SUB;
        else if (memcmp(row, above, row_length - 1) == 0)
            chosen = ROWS_UP; /* Nothing is cheaper than zeros. */
        at[0] = (uint8_t)chosen;
        kernels->filter(at + 1, chosen, row, above, row_length - 1, rows.pixel_size);
    }
    memset(at, 0, DEFLATE_SLACK);
    *out = (deflate_rows){data, length, row_length, rows.pixel_size, .are_differences = filter != ROWS_NONE};
    return true;
}

static uint64_t estimate(png_packer *packer, png_rows rows, rows_filter filter) {
    deflate_rows filtered;
    return filter_rows(packer, rows, filter, &filtered) ? deflate_estimate(packer->compressor, filtered) : 0;
}

static rows_filter try_every_filter(png_packer *packer, png_rows rows) {
    static const rows_filter filters[] = {ROWS_NONE, ROWS_UP, ROWS_SUB, ROWS_PAETH};
    rows_filter best = ROWS_NONE;
    uint64_t least = UINT64_MAX;
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        uint64_t bits = estimate(packer, rows, filters[i]);
        if (bits < least) {
            least = bits;
            best = filters[i];
        }
    }
    return best;
}

/* The first row from `from` up to `to` that differs from the one above it, or else `to`. */
static uint32_t find_change(png_rows rows, uint32_t from, uint32_t to) {
    while (from < to && (from == 0 || repeats_above(rows, from)))
        from++;
    return from;
}

/* Flat colours and their edges repeat best unfiltered; shading and photographs need differences. A few
 * rows, compressed both ways, tell which these are. Rows with little in them prove little, and cost little,
 * so more of those are tried. */
static rows_filter try_samples(png_packer *packer, png_rows rows) {
    static const uint8_t eighths[] = {4, 2, 6, 1, 5, 3, 7, 0};
    uint64_t plain = 0, up = 0;
    png_rows sample = {0};
    for (size_t i = 0; i < COUNT_OF(eighths) && plain < (uint64_t)CONVINCING_BITS * rows.width; i++) {
        uint32_t end = rows.count * (eighths[i] + 1U) / 8;
        uint32_t change = find_change(rows, rows.count * eighths[i] / 8, end);
        if (change == end)
            continue;
        sample = png_rows_part(rows, change - 1, SAMPLE_ROWS);
        plain += estimate(packer, sample, ROWS_NONE);
        up += estimate(packer, sample, ROWS_UP);
    }
    if (plain > 0 && plain <= up + up / 8) /* Favour no filter: it gains more from a full deflate window. */
        return ROWS_NONE;
    bool is_dense = up > (uint64_t)PHOTOGRAPH_BITS * rows.width;
    return is_dense && estimate(packer, sample, ROWS_PAETH) < estimate(packer, sample, ROWS_UP) ? ROWS_PAETH
                                                                                                : ROWS_UP;
}

rows_filter png_choose_filter(png_packer *packer, png_rows rows) {
    if (rows.count <= SAMPLE_ROWS)
        return ROWS_UP;
    if (packer->effort == IMAGE_EFFORT_BEST)
        return try_every_filter(packer, rows);
    return rows.count * png_row_length(rows) < SMALLEST_SAMPLED ? ROWS_NONE : try_samples(packer, rows);
}

bool png_pack(png_packer *packer, png_rows rows, rows_filter filter, bool is_final, vector_bytes *out,
              uint32_t *adler) {
    deflate_rows filtered;
    if (!filter_rows(packer, rows, filter, &filtered))
        return false;
    *adler = rows_best()->adler(*adler, filtered.data, filtered.length);
    return deflate_compress(packer->compressor, filtered, is_final, out);
}
