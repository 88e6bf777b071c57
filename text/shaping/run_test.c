/* The table is written out by OpenType 1.9, "GSUB". */
#include "text/testing.h"

#define FOUR(value) WORD(value), WORD(value), WORD(value), WORD(value)

Test(text_run, runaway_substitutions_warn_and_leave_the_letters) {
    /* Five lookups each turn a square into 16. */
    static const uint8_t table[] = {
        /* clang-format off */
        WORD(1), WORD(0), WORD(10), WORD(30), WORD(52),
        WORD(1), 'D', 'F', 'L', 'T', WORD(8), WORD(4), WORD(0), WORD(0), WORD(0xFFFF), WORD(1), WORD(0),
        WORD(1), 'c', 'c', 'm', 'p', WORD(8), WORD(0), WORD(5), WORD(0), WORD(1), WORD(2), WORD(3), WORD(4),
        WORD(5), WORD(12), FOUR(12),
        WORD(2), WORD(0), WORD(1), WORD(8),
        WORD(1), WORD(8), WORD(1), WORD(14), WORD(1), WORD(1), WORD(TEST_SQUARE_GLYPH),
        WORD(16), FOUR(TEST_SQUARE_GLYPH), FOUR(TEST_SQUARE_GLYPH), FOUR(TEST_SQUARE_GLYPH), FOUR(TEST_SQUARE_GLYPH),
        /* clang-format on */
    };
    fixture t = {0};
    test_font font = {.family = "A", .extras = {{"GSUB", table, sizeof table}}};
    cr_assert(test_set_text(&t, TEST_SET(font), NULL, "<text id='t'>ab</text>"));
    cr_expect(strstr(t.messages, "shaping with the font"), "%s", t.messages);
    EXPECT_RECT(geometry_of(&t, "t", false).ink, 0, -8, 20, 10);
    end_fixture(&t);
}
