#include "lib/image/decode/orientation.h"

#include <criterion/criterion.h>

Test(orientation, is_found_in_both_byte_orders) {
    static const uint8_t intel[] = "II*\0\x08\0\0\0\x02\0"
                                   "\x00\x01\x03\0\x01\0\0\0\x09\0\0\0"
                                   "\x12\x01\x03\0\x01\0\0\0\x06\0\0\0";
    static const uint8_t motorola[] = "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x08\0\0";
    cr_expect_eq(image_exif_orientation(intel, sizeof intel - 1), 6);
    cr_expect_eq(image_exif_orientation(motorola, sizeof motorola - 1), 8);
    for (size_t length = 0; length < sizeof intel - 1; length++)
        cr_expect_eq(image_exif_orientation(intel, length), 0);
}

Test(orientation, all_eight_come_upright) {
    /* The stored rows are "abc" and "def". Exif says which sides its first row and column belong on. */
    static const char *const upright[] = {"abcdef", "cbafed", "fedcba", "defabc",
                                          "adbecf", "daebfc", "fcebda", "cfbead"};
    job_context job;
    job_init(&job);
    for (int orientation = 1; orientation <= 8; orientation++) {
        image_bitmap bitmap;
        cr_assert(image_bitmap_create(&job, 3, 2, IMAGE_ARGB, &bitmap));
        for (uint32_t i = 0; i < 6; i++)
            image_row(&bitmap, 0)[i] = 'a' + i;
        cr_assert(image_turn_upright(&job, &bitmap, orientation));
        cr_expect_eq(bitmap.width, orientation > 4 ? 2 : 3);
        for (int i = 0; i < 6; i++)
            cr_expect_eq(image_row(&bitmap, 0)[i], (uint32_t)upright[orientation - 1][i], "orientation %d",
                         orientation);
        image_bitmap_release(&bitmap);
    }
    job_release(&job);
}
