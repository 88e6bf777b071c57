#include "tools/command/support/progress.h"

#include "lib/base/platform/program/program.h"
#include "tools/command/support/console.h"

#include <math.h>
#include <reticle.h>
#include <stdlib.h>
#include <string.h>

#define SECONDS_BETWEEN_DRAWS 0.1
#define LONGEST_ESTIMATE 1e8

enum { WIDEST_BAR = 30, NARROWEST_BAR = 5 };

static char *format_figures(progress_counts counts, double seconds) {
    double rate = (double)(counts.done - counts.skipped) / seconds;
    if (!(rate > 0 && isfinite(rate)))
        return string_format("%zu/%zu", counts.done, counts.total);
    long left = lround(fmin(ceil((double)(counts.total - counts.done) / rate), LONGEST_ESTIMATE));
    return string_format("%zu/%zu  %.*f files/s  %ld:%02ld:%02ld left", counts.done, counts.total,
                         rate < 100 ? 1 : 0, rate, left / 3600, left / 60 % 60, left % 60);
}

char *progress_format(progress_counts counts, double seconds, int columns) {
    char *figures = format_figures(counts, seconds), *text;
    int room = columns - (int)strlen(figures) - (int)sizeof "[] ";
    if (room < NARROWEST_BAR) {
        text = string_copy_part(figures, (size_t)columns - 1);
    } else {
        size_t width = room < WIDEST_BAR ? (size_t)room : WIDEST_BAR;
        text = string_format("[%*s] %s", (int)width, "", figures);
        memset(text + 1, '#', width * counts.done / counts.total);
    }
    free(figures);
    return text;
}

static void draw(progress_bar *bar, double now) {
    int columns = program_terminal_columns();
    if (columns == 0)
        return;
    char *text = progress_format(bar->counts, now - bar->started, columns);
    console_set_status(text);
    free(text);
    bar->last_drawn = now;
}

progress_bar progress_begin(size_t total, bool is_quiet) {
    progress_bar bar = {.counts.total = total, .started = reticle_clock()};
    bar.is_shown = total > 0 && !is_quiet && program_terminal_columns() > 0;
    if (bar.is_shown)
        draw(&bar, bar.started);
    return bar;
}

void progress_advance(progress_bar *bar, bool was_skipped) {
    bar->counts.done++;
    bar->counts.skipped += was_skipped;
    double now = reticle_clock();
    if (bar->is_shown &&
        (now - bar->last_drawn >= SECONDS_BETWEEN_DRAWS || bar->counts.done == bar->counts.total))
        draw(bar, now);
}

void progress_end(const progress_bar *bar) {
    if (bar->is_shown)
        console_set_status("");
}
