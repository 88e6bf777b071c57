#include "lib/style/syntax/token.h"

#include "lib/base/number.h"

#include <criterion/criterion.h>

Test(css_token, cuts_each_kind) {
    static const css_token_kind kinds[] = {
        CSS_TOKEN_IDENT,      CSS_TOKEN_FUNCTION,  CSS_TOKEN_AT_KEYWORD, CSS_TOKEN_HASH,
        CSS_TOKEN_STRING,     CSS_TOKEN_URL,       CSS_TOKEN_FUNCTION,   CSS_TOKEN_NUMBER,
        CSS_TOKEN_PERCENTAGE, CSS_TOKEN_DIMENSION, CSS_TOKEN_DELIMITER,  CSS_TOKEN_BLOCK,
        CSS_TOKEN_BAD,        CSS_TOKEN_BAD,       CSS_TOKEN_BAD,        CSS_TOKEN_END};
    scan_cursor in =
        scan_string("-a f(1,(2))/**/@b #1c 'd' url( e ) url('e') -1e2 5% 1em * [x] url(a b) 1e999 'cut\n");
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        cr_expect_eq(css_next(&in).kind, kinds[i], "token %zu", i);
}

Test(css_token, resolves_escapes) {
    char buffer[CSS_WORD_SIZE];
    css_token name = css_peek(scan_string("\\66 i\\l\\00006c"));
    css_token string = css_peek(scan_string("'a\\\nb\\0 \\110000'"));
    cr_expect_eq(css_match(&name, "stroke FILL"), 1);
    cr_expect(scan_equals(css_word(&string, buffer), "ab\uFFFD\uFFFD"));
}

Test(css_token, stops_only_outside_brackets_strings_and_comments) {
    scan_cursor in = scan_string("a(;]) ';' /*;*/ \\; url(';') url(/*;) {;};rest");
    css_until(&in, ";");
    cr_expect_str_eq(in.at, ";rest");
}

Test(css_token, counts_brackets_of_any_depth) {
    enum { DEPTH = 1000 };
    char text[2 * DEPTH + 2] = {0};
    memset(text, '(', DEPTH);
    memset(text + DEPTH, ')', DEPTH);
    text[2 * DEPTH] = ';';
    scan_cursor in = scan_string(text);
    cr_expect_eq(scan_length(css_until(&in, ";")), 2 * DEPTH);
}
