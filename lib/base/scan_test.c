#include "lib/base/scan.h"

#include <criterion/criterion.h>
#include <stdio.h>

static void expect_number(const char *text, double value, const char *rest) {
    scan_cursor cursor = scan_string(text);
    double found = 0;
    cr_assert(scan_number(&cursor, &found), "%s", text);
    cr_expect_float_eq(found, value, 1e-14 * (value < 0 ? -value : value), "%s gave %.17g", text, found);
    cr_expect_str_eq(cursor.at, rest);
}

Test(scan, numbers_end_where_the_grammar_says) {
    expect_number("-1.5e2,", -150, ",");
    expect_number("+.5.5", 0.5, ".5");
    expect_number("1em", 1, "em");
    expect_number("1e-3-4", 0.001, "-4");
    expect_number("0x10", 0, "x10");
    expect_number("123456789012345678901234567890.5", 1.2345678901234568e29, "");
    expect_number("0.1234567890123456789012345", 0.12345678901234568, "");
}

Test(scan, a_number_reads_alike_at_the_end_of_a_text_and_far_from_it) {
    const char *texts[] = {"0",
                           "-0.25",
                           "+3",
                           "1.",
                           "-.5.5",
                           "1e2",
                           "1E-2",
                           "1em",
                           "553.87",
                           "123456789012345",
                           "1234567890123456.5",
                           "0.12345678901234567",
                           "-",
                           ".",
                           "-.e"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        char padded[64];
        snprintf(padded, sizeof padded, "%-60s", texts[i]);
        scan_cursor alone = scan_string(texts[i]), followed = scan_string(padded);
        double expected = 7, found = 7;
        cr_expect_eq(scan_number(&followed, &found), scan_number(&alone, &expected), "%s", texts[i]);
        cr_expect(found == expected && followed.at - padded == alone.at - texts[i], "%s", texts[i]);
    }
}

Test(scan, what_is_no_finite_number_moves_nothing) {
    const char *texts[] = {"", "-", ".", "e5", "inf", "nan", "1e999"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        scan_cursor cursor = scan_string(texts[i]);
        double found = 7;
        cr_expect_not(scan_number(&cursor, &found), "%s", texts[i]);
        cr_expect(cursor.at == texts[i] && found == 7);
    }
}

Test(scan, keywords_match_whole_words) {
    cr_expect_eq(scan_keyword(scan_string("slice"), "meet slice"), 1);
    cr_expect_eq(scan_keyword(scan_string("me"), "meet slice"), -1);
    cr_expect_eq(scan_keyword(scan_string("MEET"), "meet slice"), -1);
    cr_expect_eq(scan_keyword_any_case(scan_string("MEET"), "meet slice"), 0);
}

Test(scan, formatting_is_short) {
    char text[SCAN_NUMBER_SIZE];
    cr_expect_str_eq(scan_format_number(0.1 + 0.2, text), "0.3");
    cr_expect_str_eq(scan_format_number(-0.0, text), "0");
    cr_expect_str_eq(scan_format_number(-2.5e30, text), "-2.5e+30");
}

Test(scan, lists_leave_a_trailing_separator_unread) {
    double numbers[4];
    scan_cursor cursor = scan_string(" 1,2 -3 , x");
    cr_expect_eq(scan_numbers(&cursor, numbers, 4), 3);
    cr_expect(numbers[0] == 1 && numbers[1] == 2 && numbers[2] == -3);
    cr_expect_str_eq(cursor.at, " , x");
}

Test(scan, words_are_prefixes_and_equality_is_whole) {
    scan_cursor cursor = scan_trim(scan_string("\t URL(a) \n"));
    cr_expect_not(scan_word(&cursor, "url("));
    cr_expect(scan_word_any_case(&cursor, "url("));
    cr_expect(scan_equals(cursor, "a)") && scan_equals_any_case(cursor, "A)"));
    cr_expect_not(scan_equals(cursor, "a") || scan_equals(cursor, "a) "));
}
