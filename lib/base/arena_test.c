#include "lib/base/arena.h"

#include <criterion/criterion.h>
#include <string.h>

Test(arena, pieces_are_aligned_and_keep_their_bytes) {
    enum { COUNT = 500 };
    arena memory = {0};
    unsigned char *pieces[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        pieces[i] = arena_take(&memory, i, 37);
        cr_assert(pieces[i] && (uintptr_t)pieces[i] % _Alignof(double) == 0);
        memset(pieces[i], (int)i, i * 37);
    }
    for (size_t i = 1; i < COUNT; i++)
        cr_assert(pieces[i][0] == (unsigned char)i && pieces[i][i * 37 - 1] == (unsigned char)i);
    arena_release(&memory);
    cr_expect_eq(memory.reserved, 0);
}

Test(arena, a_large_piece_leaves_the_current_block_in_use) {
    arena memory = {0};
    char *first = arena_take(&memory, 8, 1);
    cr_assert(arena_take(&memory, 1 << 20, 1));
    cr_expect_eq(arena_take(&memory, 8, 1), first + 8);
    arena_release(&memory);
}

Test(arena, copies_and_zeroes) {
    arena memory = {0};
    cr_expect_str_eq(arena_string(&memory, "viewBox", 4), "view");
    cr_expect_str_eq(arena_string(&memory, NULL, 0), "");
    cr_expect_eq(((int *)arena_copy(&memory, (int[]){4, 5, 6}, 3, sizeof(int)))[2], 6);
    cr_expect_not_null(arena_copy(&memory, NULL, 0, 8));
    cr_expect_eq(ARENA_ARRAY(&memory, long, 100)[99], 0);
    arena_release(&memory);
}

Test(arena, an_overflowing_size_fails_the_job) {
    job_context job;
    job_init(&job);
    arena memory = {.job = &job};
    cr_expect_null(arena_zeroed(&memory, SIZE_MAX / 2 + 2, 2));
    cr_expect_eq(job_status(&job), JOB_ERROR_MEMORY);
    job_release(&job);
}

static void double_it(void *number) {
    *(int *)number *= 2;
}

static void add_one(void *number) {
    ++*(int *)number;
}

Test(arena, adopted_objects_are_released_newest_first) {
    arena memory = {0};
    int number = 3;
    cr_assert(arena_adopt(&memory, &number, double_it) && arena_adopt(&memory, &number, add_one));
    cr_expect_eq(number, 3);
    arena_release(&memory);
    cr_expect_eq(number, 8);
}
