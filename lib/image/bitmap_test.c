#include "lib/image/bitmap.h"

#include <criterion/criterion.h>

static job_code outcome(int width, int height) {
    job_context job;
    job_init(&job);
    job.limits.pixels = 100;
    image_bitmap bitmap;
    if (image_bitmap_create(&job, width, height, IMAGE_ALPHA, &bitmap))
        cr_expect(bitmap.stride % 4 == 0 && bitmap.stride >= (size_t)width &&
                  (width == 0 || bitmap.data[0] == 0));
    image_bitmap_release(&bitmap);
    job_release(&job);
    return job_status(&job);
}

Test(bitmap, keeps_to_the_pixel_limit) {
    cr_expect_eq(outcome(10, 10), JOB_OK);
    cr_expect_eq(outcome(0, 0), JOB_OK);
    cr_expect_eq(outcome(101, 1), JOB_ERROR_LIMIT);
    cr_expect_eq(outcome(INT32_MAX, INT32_MAX), JOB_ERROR_LIMIT);
    cr_expect_eq(outcome(-1, 1), JOB_ERROR_SIZE);
}
