/* token.h: cuts CSS into component values (CSS Syntax 3 §4, §5.4.8), on demand and without allocating.
 * A function named `take` leaves the cursor alone unless it finds what it was asked for. */
#pragma once

#include "lib/base/scan.h"

typedef enum {
    CSS_TOKEN_END,
    CSS_TOKEN_IDENT,
    CSS_TOKEN_FUNCTION, /* With its arguments. */
    CSS_TOKEN_AT_KEYWORD,
    CSS_TOKEN_HASH,
    CSS_TOKEN_STRING,
    CSS_TOKEN_URL, /* Unquoted. With quotes, url() is a function. */
    CSS_TOKEN_NUMBER,
    CSS_TOKEN_PERCENTAGE,
    CSS_TOKEN_DIMENSION,
    CSS_TOKEN_DELIMITER,
    CSS_TOKEN_BLOCK,
    CSS_TOKEN_BAD,
} css_token_kind;

typedef struct {
    css_token_kind kind;
    char symbol; /* A delimiter, or the bracket that opens a block. */
    bool follows_space, has_escape;
    double number;
    scan_cursor text;   /* The name, unit, string or URL, with its escapes. */
    scan_cursor inside; /* Of a function or a block. */
} css_token;

/* Skips white space and comments, and returns whether there was white space. */
bool css_skip_blanks(scan_cursor *in);
/* The next component value, after any blanks. */
css_token css_next(scan_cursor *in);
static inline css_token css_peek(scan_cursor in) {
    return css_next(&in);
}
static inline bool css_at_end(scan_cursor in) {
    if (in.at < in.end)
        css_skip_blanks(&in);
    return in.at == in.end;
}
bool css_starts_name(scan_cursor in);

/* Reads up to the first of `stops` that is outside all brackets, strings and comments, or to the end.
 * The stops are among `;,!{/` and the closing brackets. */
scan_cursor css_until(scan_cursor *in, const char *stops);

/* Resolves escapes, and returns the length. That is at most twice the text's. */
size_t css_unescape(scan_cursor text, char *out);

enum { CSS_WORD_SIZE = 256 };
/* A token's text without escapes, perhaps in `buffer`. What is too long for a keyword keeps them. */
scan_cursor css_word(const css_token *token, char buffer[CSS_WORD_SIZE]);
/* Orders words as strcmp() does their lower case. */
int css_compare_word(scan_cursor text, const char *word);
/* The position of a token's text, in any case, among words with a space between them, or -1. */
int css_match(const css_token *token, const char *words);

bool css_take_symbol(scan_cursor *in, char symbol);
/* These return a position as css_match() does. */
int css_take_word(scan_cursor *in, const char *words);
int css_take_function(scan_cursor *in, const char *names, scan_cursor *arguments);
static inline bool css_take(scan_cursor *in, const char *word) {
    return css_take_word(in, word) >= 0;
}
