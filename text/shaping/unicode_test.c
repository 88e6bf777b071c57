#include "text/shaping/unicode.h"
#include "text/testing.h"

Test(text_unicode, case_mappings) {
    static const uint32_t pairs[][2] = {{'A', 'a'},     {0xC9, 0xE9},   {0x141, 0x142}, {0x178, 0xFF},
                                        {0x17D, 0x17E}, {0x38F, 0x3CE}, {0x401, 0x451}, {0x1EC6, 0x1EC7}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        cr_expect_eq(text_to_lower(pairs[i][0]), pairs[i][1]);
        cr_expect_eq(text_to_lower(pairs[i][1]), pairs[i][1]);
        cr_expect_eq(text_to_upper(pairs[i][1]), pairs[i][0]);
        cr_expect_eq(text_to_upper(pairs[i][0]), pairs[i][0]);
    }
    cr_expect_eq(text_to_upper(0x3C2), 0x3A3);
    cr_expect_eq(text_to_upper(0xF7), 0xF7);
}

Test(text_unicode, grapheme_clusters) {
    static const struct {
        uint32_t codes[4];
        size_t length;
    } cases[] = {{{'a', 'b'}, 1},
                 {{'e', 0x301, 0x323, 'x'}, 3},
                 {{'\n', 0x301}, 1},
                 {{0x1F1EF, 0x1F1F5, 0x1F1EF, 0x1F1F5}, 2},
                 {{0x1F469, 0x1F3FD, 0x200D, 0x1F680}, 4},
                 {{0x1112, 0x1161, 0x11AB, 0x1112}, 3}};
    job_context job;
    text_harfbuzz hb = {0};
    job_init(&job);
    cr_assert(text_load_harfbuzz(&job, &hb));
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_expect_eq(text_grapheme_length(&hb, cases[i].codes, 4), cases[i].length, "case %zu", i);
    job_release(&job);
}

Test(text_unicode, transforms_and_small_caps) {
    EXPECT_BOX("<text id='t' style='text-transform:uppercase'>a&#xDF;</text>", 0, -8, 30, 10);
    EXPECT_BOX("<text id='t' font-variant='small-caps'>Ab1</text>", 0, -8, 27, 10);
    EXPECT_BOX("<text id='t' style='font-variant-caps:all-small-caps'>Ab1</text>", 0, -8, 24, 10);
}
