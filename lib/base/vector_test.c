#include "lib/base/vector.h"

#include <criterion/criterion.h>

Test(vector, growing_keeps_the_items) {
    VECTOR(int) squares = {0};
    for (int i = 0; i < 1000; i++)
        cr_assert(VECTOR_PUSH(NULL, &squares, i * i));
    cr_expect_eq(squares.count, 1000);
    cr_expect(squares.items[15] == 225 && squares.items[999] == 998001);
    VECTOR_RELEASE(&squares);
    cr_expect(!squares.items && squares.capacity == 0);
}

Test(vector, an_overflowing_size_changes_nothing) {
    job_context job;
    job_init(&job);
    VECTOR(double) numbers = {0};
    cr_assert(VECTOR_PUSH(&job, &numbers, 1.5));
    cr_expect_not(VECTOR_RESERVE(&job, &numbers, SIZE_MAX));
    cr_expect_not(VECTOR_RESERVE(&job, &numbers, SIZE_MAX / 4));
    cr_expect(numbers.count == 1 && numbers.items[0] == 1.5);
    cr_expect_eq(job_status(&job), JOB_ERROR_MEMORY);
    VECTOR_RELEASE(&numbers);
    job_release(&job);
}

Test(vector, bytes_are_appended) {
    vector_bytes bytes = {0};
    cr_assert(vector_append(NULL, &bytes, NULL, 0));
    cr_assert(vector_append(NULL, &bytes, "stroke-", 7) && vector_append(NULL, &bytes, "dashoffset", 11));
    cr_expect_str_eq(bytes.items, "stroke-dashoffset");
    VECTOR_RELEASE(&bytes);
}
