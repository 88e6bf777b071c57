#include "text/testing.h"

static void expect_ink(int line, text_fonts *fonts, const test_file *linked, const char *body,
                       double expected) {
    fixture t;
    const scene_node *run;
    cr_assert(test_set_text(&t, fonts, linked, body));
    cr_expect_str_empty(t.messages, "%s", t.messages);
    cr_assert_eq(test_find_nodes(t.result.scene.root, SCENE_GLYPHS, &run, 1), 1);
    double width = run->bounds.x1 - run->bounds.x0;
    cr_expect_float_eq(width, expected, 1e-3, "line %d: got %g", line, width);
    end_fixture(&t);
}
#define EXPECT_INK(...) expect_ink(__LINE__, __VA_ARGS__)

Test(text_stack, synthetic_styles) {
    EXPECT_INK(NULL, NULL, "<text font-size='32' font-weight='bold'>a</text>", 33);
    EXPECT_INK(NULL, NULL, "<text font-size='32' font-style='italic'>a</text>", 40);
    EXPECT_INK(NULL, NULL, "<text style='font:italic bold 32px serif;font-synthesis:none'>a</text>", 32);
    EXPECT_INK(TEST_SET({.family = "A", .weight = 600, .italic = true}), NULL,
               "<text style='font:italic bold 32px A'>a</text>", 32);
}

Test(text_stack, variable_weight) {
    test_font font = {.family = "A", .is_variable = true};
    EXPECT_INK(TEST_SET(font), NULL, "<text font-weight='650'>aa</text>", 25);
    EXPECT_INK(TEST_SET(font), NULL, "<text style=\"font-variation-settings:'wght' 9999\">aa</text>", 30);
}

/* At weight 500, a glyph of the variable font is 11 wide, which tells the fonts apart. */
Test(text_stack, each_cluster_falls_back_alone) {
    test_font narrow = {.family = "A", .last = 'z'}, wide = {.family = "B", .is_variable = true};
    EXPECT_INK(TEST_SET(narrow, wide), NULL,
               "<text font-weight='500' font-family='Gone, A, B'>a&#x5D0;a</text>", 31);
    EXPECT_INK(TEST_SET(narrow, wide), NULL, "<text font-weight='500' font-family='A'>a&#xE9;a</text>", 31);
    EXPECT_INK(TEST_SET(narrow, wide), NULL, "<text font-weight='500' font-family='A'>ae&#x301;a</text>", 31);
}

Test(text_stack, fallback_keeps_to_the_generic_family) {
    test_font narrow = {.family = "A Serif", .last = 'z'}, sans = {.family = "B Sans"},
              serif = {.family = "C Serif", .is_variable = true};
    EXPECT_INK(TEST_SET(narrow, sans, serif), NULL,
               "<text font-weight='500' font-family='serif'>&#xE9;</text>", 11);
    EXPECT_INK(TEST_SET(narrow, sans, serif), NULL,
               "<text font-weight='500' font-family='A Serif'>&#xE9;</text>", 10);
}

Test(text_stack, font_face_rules) {
    test_file file = test_make_woff((test_font){.family = "Other", .is_variable = true});
    EXPECT_INK(NULL, &file,
               "<style>@font-face{font-family:W;src:url(w);font-weight:400 650}</style>"
               "<text font-family='w' font-weight='900'>a</text>",
               12.5);
    EXPECT_INK(NULL, &file,
               "<style>@font-face{font-family:W;src:url(w);font-weight:900;unicode-range:U+62}</style>"
               "<text font-family='W'>aba</text>",
               35);
    EXPECT_INK(NULL, &file,
               "<style>@font-face{font-family:W;src:local(Squares-W400),url(w)}"
               "@font-face{font-family:W;src:url(w);font-weight:900}</style><text font-family='W'>a</text>",
               10);
}

Test(text_stack, a_woff2_keeps_its_last_glyph) {
    test_file file = test_make_woff2((test_font){.family = "Other"});
    EXPECT_INK(NULL, &file,
               "<style>@font-face{font-family:W;src:url(w)}</style><text font-family='W' "
               "xml:space='preserve'>a </text>",
               20);
}

Test(text_stack, a_woff2_may_understate_its_size) {
    test_file file = test_make_woff2((test_font){.family = "Other"});
    memcpy(file.bytes + 16, (uint8_t[]){0, 0, 0, 100}, 4);
    EXPECT_INK(NULL, &file,
               "<style>@font-face{font-family:W;src:url(w)}</style><text font-family='W'>a</text>", 10);
}

static bool fits_in(uint64_t bytes, const test_file *linked, const char *body) {
    fixture t;
    bool fits = test_set_text_within(&t, NULL, linked, body, bytes);
    cr_expect_eq(job_status(&t.job), fits ? JOB_OK : JOB_ERROR_LIMIT, "%s", t.messages);
    end_fixture(&t);
    return fits;
}

Test(text_stack, unpacked_fonts_and_outlines_count_as_memory) {
    const char *body = "<style>@font-face{font-family:W;src:url(w)}</style><text font-family='W'>a</text>";
    test_file plain = test_make_font((test_font){.family = "Other"});
    test_file packed = test_make_woff((test_font){.family = "Other"});
    cr_expect(fits_in(plain.length + 256, &plain, body));
    cr_expect_not(fits_in(plain.length, &plain, body));
    cr_expect_not(fits_in(packed.length + 256, &packed, body));
}

Test(text_stack, a_woff_is_counted_before_it_is_unpacked) {
    enum { TOP_OF_DECLARED_SIZE = 16 };
    const char *body = "<style>@font-face{font-family:W;src:url(w)}</style><text font-family='W'>a</text>";
    test_file packed = test_make_woff((test_font){.family = "Other"});
    cr_expect(fits_in(1 << 20, &packed, body));
    packed.bytes[TOP_OF_DECLARED_SIZE] = 1;
    cr_expect_not(fits_in(1 << 20, &packed, body));
}

Test(text_stack, warnings) {
    test_expect_warning("<text font-family='Gone'>a</text>", "\"Gone\" is not available, so Squares");
    test_expect_warning("<defs><font/></defs><text font-family='Own'>a</text>", "SVG fonts");
    test_expect_warning("<text>&#x1F600;</text>", "U+1F600");
    test_expect_warning("<text>a&#x1D165;</text>", "U+1D165");
    test_expect_warning(
        "<style>@font-face{font-family:W;src:url(data:,junk)}</style><text font-family='W'>a</text>",
        "damaged");
    fixture t;
    cr_assert(test_set_text(&t, test_make_set(&(test_font){0}), NULL, "<text>a</text>"));
    cr_expect(strstr(t.messages, "by fonts"));
    end_fixture(&t);
    cr_assert(
        test_set_text(&t, test_make_set(&(test_font){0}), NULL, "<text font-family='Gone'> <tspan/></text>"));
    cr_expect_str_empty(t.messages);
    end_fixture(&t);
}

/* Whatever byte is changed, the font is drawn or skipped. */
Test(text_stack, damaged_fonts_do_no_harm) {
    test_file whole = test_make_font((test_font){.family = "A", .is_variable = true});
    for (size_t i = 0; i < whole.length; i++) {
        test_file file = whole;
        file.bytes[i] ^= 0xFF;
        fixture t;
        cr_expect(test_set_text(&t, NULL, &file,
                                "<style>@font-face{font-family:W;src:url(w)}</style>"
                                "<text style='font:bold 9px W;text-decoration:underline wavy'>a b</text>"),
                  "byte %zu", i);
        end_fixture(&t);
    }
}
