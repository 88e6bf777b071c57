#include "tools/command/support/progress.h"

#include <criterion/criterion.h>

static void expect_bar(progress_counts counts, double seconds, int columns, const char *expected) {
    char *text = progress_format(counts, seconds, columns);
    cr_expect_str_eq(text, expected);
    free(text);
}

/* 100 files in 50 s are 2 a second, so the other 500 take 250 s. The skipped ones would say 50 s. */
Test(command_progress, skipped_files_do_not_flatter_the_rate) {
    expect_bar((progress_counts){.total = 1000, .done = 500, .skipped = 400}, 50, 49,
               "[#####     ] 500/1000  2.0 files/s  0:04:10 left");
}

Test(command_progress, there_is_no_rate_before_the_first_file) {
    expect_bar((progress_counts){.total = 9}, 0, 12, "[     ] 0/9");
}

Test(command_progress, a_narrow_terminal_keeps_the_count) {
    expect_bar((progress_counts){.total = 20, .done = 10}, 1, 6, "10/20");
}
