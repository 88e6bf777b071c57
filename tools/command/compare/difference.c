/* Two rasterizers may distribute an edge's coverage differently among neighbouring pixels, but agree on the
 * total. So a pixel's error is how far it lies outside the range of the other picture's 3 by 3 neighbourhood,
 * capped by the difference between the two neighbourhoods' sums. These errors, and the signed differences,
 * are then summed over small windows, so that a defect counts the same in a picture of any size. */
#include "tools/command/compare/difference.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROUNDING_LEVELS = 6, /* Forgiven anywhere: rounding differs, most of all in linear light. */
    CONTRAST_PARTS = 4,  /* A further quarter of the local contrast is forgiven on edges. */
    CELL = 8,            /* A window is 2 by 2 cells, so that windows overlap by half. */
    WINDOW_AREA = 4 * CELL * CELL,
    MOST_WRONG_LEVELS = 192, /* In a window: less than a black dot, or a line a tenth of a pixel wide. */
    MOST_MEAN_DRIFT = 24     /* In a window: a black edge that has moved by a pixel and a half. */
};

typedef struct {
    int channels[PIXMAP_CHANNELS];
} pixel;

typedef struct {
    int low, high, sum;
} spread;

typedef struct {
    int wrong_levels;
    pixel surplus;
} cell;

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

/* Transparent outside the picture. */
static pixel premultiplied(const pixmap *image, size_t x, size_t y) {
    pixel result = {{0}};
    if (x >= image->width || y >= image->height)
        return result;
    const uint8_t *bytes = pixmap_at(image, x, y);
    for (int c = 0; c < PIXMAP_ALPHA; c++)
        result.channels[c] = (bytes[c] * bytes[PIXMAP_ALPHA] + 127) / 255;
    result.channels[PIXMAP_ALPHA] = bytes[PIXMAP_ALPHA];
    return result;
}

static int distance(pixel a, pixel b) {
    int levels = 0;
    for (int c = 0; c < PIXMAP_CHANNELS; c++)
        levels = larger(levels, abs(a.channels[c] - b.channels[c]));
    return levels;
}

static void survey(const pixmap *image, size_t x, size_t y, spread around[PIXMAP_CHANNELS]) {
    for (int c = 0; c < PIXMAP_CHANNELS; c++)
        around[c] = (spread){.low = 255};
    for (size_t row = y - (y > 0); row <= y + 1 && row < image->height; row++) {
        for (size_t column = x - (x > 0); column <= x + 1 && column < image->width; column++) {
            pixel neighbour = premultiplied(image, column, row);
            for (int c = 0; c < PIXMAP_CHANNELS; c++) {
                int level = neighbour.channels[c];
                around[c] = (spread){smaller(around[c].low, level), larger(around[c].high, level),
                                     around[c].sum + level};
            }
        }
    }
}

static int unexplained(int level, spread own, spread other) {
    int outside = larger(level - other.high, other.low - level);
    return smaller(outside, abs(own.sum - other.sum)) - (other.high - other.low) / CONTRAST_PARTS -
           ROUNDING_LEVELS;
}

static int wrong_levels(const pixmap *a, const pixmap *b, size_t x, size_t y) {
    pixel in_a = premultiplied(a, x, y), in_b = premultiplied(b, x, y);
    if (distance(in_a, in_b) <= ROUNDING_LEVELS)
        return 0;
    spread around_a[PIXMAP_CHANNELS], around_b[PIXMAP_CHANNELS];
    survey(a, x, y, around_a);
    survey(b, x, y, around_b);
    /* A shape's edge may lie on the picture's border, so assume a transparent neighbour outside it. */
    bool is_on_border = x == 0 || y == 0 || x + 1 == a->width || y + 1 == a->height;
    if (is_on_border && in_a.channels[PIXMAP_ALPHA] != in_b.channels[PIXMAP_ALPHA])
        for (int c = 0; c < PIXMAP_CHANNELS; c++)
            around_a[c].low = around_b[c].low = 0;
    int levels = 0;
    for (int c = 0; c < PIXMAP_CHANNELS; c++)
        levels = larger(levels, larger(unexplained(in_a.channels[c], around_a[c], around_b[c]),
                                       unexplained(in_b.channels[c], around_b[c], around_a[c])));
    return levels;
}

static void measure_row(const pixmap *a, const pixmap *b, size_t y, cell *cells, difference *found) {
    if (memcmp(pixmap_at(a, 0, y), pixmap_at(b, 0, y), (size_t)a->width * PIXMAP_CHANNELS) == 0)
        return;
    for (size_t x = 0; x < a->width; x++) {
        pixel in_a = premultiplied(a, x, y), in_b = premultiplied(b, x, y);
        int levels = distance(in_a, in_b);
        if (levels == 0)
            continue;
        found->pixels++;
        found->most_levels = larger(found->most_levels, levels);
        cells[x / CELL].wrong_levels += wrong_levels(a, b, x, y);
        for (int c = 0; c < PIXMAP_CHANNELS; c++)
            cells[x / CELL].surplus.channels[c] += in_a.channels[c] - in_b.channels[c];
    }
}

/* The share of what is allowed that a window has used: above 1, its difference is visible. */
static double judge_window(const cell *above, const cell *below, double most_wrong_levels) {
    int wrong = above[0].wrong_levels + above[1].wrong_levels + below[0].wrong_levels + below[1].wrong_levels;
    int drift = 0;
    for (int c = 0; c < PIXMAP_CHANNELS; c++)
        drift = larger(drift, abs(above[0].surplus.channels[c] + above[1].surplus.channels[c] +
                                  below[0].surplus.channels[c] + below[1].surplus.channels[c]));
    double by_pixels = wrong / most_wrong_levels, by_ink = (double)drift / (MOST_MEAN_DRIFT * WINDOW_AREA);
    return by_pixels > by_ink ? by_pixels : by_ink;
}

difference difference_measure(const pixmap *a, const pixmap *b) {
    if (a->width != b->width || a->height != b->height)
        return (difference){.sizes_differ = true, .is_visible = true};
    double area = (double)a->width * a->height, worst = 1;
    double most_wrong_levels = area < MOST_WRONG_LEVELS ? area : MOST_WRONG_LEVELS;
    size_t columns = a->width / CELL + 2;
    cell *above = must_have(calloc(2 * columns, sizeof *above)), *below = above + columns;
    difference found = {0};
    for (size_t top = 0; top < a->height; top += CELL) {
        for (size_t y = top; y < top + CELL && y < a->height; y++)
            measure_row(a, b, y, below, &found);
        for (size_t column = 0; column + 1 < columns; column++) {
            double share = judge_window(above + column, below + column, most_wrong_levels);
            if (share > worst) {
                worst = share;
                found.is_visible = true;
                found.x = (column + 1) * CELL < a->width ? (uint32_t)(column + 1) * CELL : a->width - 1;
                found.y = (uint32_t)top;
            }
        }
        memcpy(above, below, columns * sizeof *above);
        memset(below, 0, columns * sizeof *below);
    }
    free(above);
    return found;
}

char *difference_describe(const difference *found, const pixmap *a, const pixmap *b) {
    if (found->sizes_differ)
        return string_format("the sizes differ: %ux%u and %ux%u", a->width, a->height, b->width, b->height);
    if (found->pixels == 0)
        return string_copy("no pixel differs");
    string_builder text;
    FILE *out = string_begin(&text);
    fprintf(out, "%ju %s by up to %d of 255", (uintmax_t)found->pixels,
            found->pixels == 1 ? "pixel differs" : "pixels differ", found->most_levels);
    if (found->is_visible)
        fprintf(out, ", worst near %u,%u", found->x, found->y);
    return string_end(&text);
}

static void draw_mark(uint8_t *mark, const pixmap *a, const pixmap *b, size_t x, size_t y) {
    static const uint8_t red[] = {224, 16, 48, 255}, amber[] = {255, 200, 64, 255};
    enum { FADE = 5 };
    pixel in_a = premultiplied(a, x, y);
    bool is_in_both = x < a->width && y < a->height && x < b->width && y < b->height;
    if (!is_in_both || distance(in_a, premultiplied(b, x, y)) > 0) {
        memcpy(mark, !is_in_both || wrong_levels(a, b, x, y) > 0 ? red : amber, PIXMAP_CHANNELS);
        return;
    }
    int darkness = in_a.channels[PIXMAP_ALPHA] - (in_a.channels[0] + in_a.channels[1] + in_a.channels[2]) / 3;
    memset(mark, 255 - darkness / FADE, PIXMAP_ALPHA);
    mark[PIXMAP_ALPHA] = 255;
}

bool difference_draw(pixmap *marks, const pixmap *a, const pixmap *b, message_log *log) {
    if (!pixmap_create(marks, a->width > b->width ? a->width : b->width,
                       a->height > b->height ? a->height : b->height, log))
        return false;
    for (size_t y = 0; y < marks->height; y++)
        for (size_t x = 0; x < marks->width; x++)
            draw_mark(pixmap_at(marks, x, y), a, b, x, y);
    return true;
}
