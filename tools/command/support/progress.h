/* progress.h: a progress bar with the rate and the time left, shown only on a terminal. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t total, done;
    size_t skipped; /* Of those done: they took no time, so they do not count towards the rate. */
} progress_counts;

/* One thread at a time may use it. */
typedef struct {
    progress_counts counts;
    bool is_shown;
    double started, last_drawn;
} progress_bar;

progress_bar progress_begin(size_t total, bool is_quiet);
void progress_advance(progress_bar *bar, bool was_skipped);
void progress_end(const progress_bar *bar);

/* The bar's text after `seconds`, narrower than `columns`. The caller frees it. */
char *progress_format(progress_counts counts, double seconds, int columns);
