/* difference.h: measures how two pictures differ, and whether anti-aliasing can explain it. */
#pragma once

#include "tools/command/compare/pixmap.h"

/* Levels are of premultiplied channels, from 0 to 255: colour under no alpha does not count. */
typedef struct {
    bool sizes_differ; /* Then nothing else is measured. */
    uint64_t pixels;   /* That differ at all. */
    int most_levels;   /* In any channel of any pixel. */
    bool is_visible;   /* Whether there is more to it than anti-aliasing... */
    uint32_t x, y;     /* ...and roughly where that is worst. */
} difference;

difference difference_measure(const pixmap *a, const pixmap *b);
/* A few words on it, which the caller frees. */
char *difference_describe(const difference *found, const pixmap *a, const pixmap *b);

/* Draws `a` faded, with red where it differs from `b` beyond anti-aliasing, and amber where it differs
 * less. `marks` is as large as both. */
bool difference_draw(pixmap *marks, const pixmap *a, const pixmap *b, message_log *log);
