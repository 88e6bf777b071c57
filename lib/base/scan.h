/* scan.h: reads ASCII syntax through a bounded cursor, whatever the locale. A function that returns false
 * has changed neither the cursor nor its output. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} scan_cursor;

static inline scan_cursor scan_string(const char *text) {
    return (scan_cursor){text, text + strlen(text)};
}
static inline size_t scan_length(scan_cursor cursor) {
    return (size_t)(cursor.end - cursor.at);
}
static inline bool scan_is_space(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f';
}
static inline bool scan_is_digit(int c) {
    return c >= '0' && c <= '9';
}
static inline char scan_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}
static inline bool scan_is_letter(char c) {
    return scan_lower(c) >= 'a' && scan_lower(c) <= 'z';
}
/* 0 to 15, or -1. */
static inline int scan_hex_value(char c) {
    c = scan_lower(c);
    return scan_is_digit(c) ? c - '0' : c >= 'a' && c <= 'f' ? c - 'a' + 10 : -1;
}

/* The next character, or NUL at the end. */
static inline char scan_peek(const scan_cursor *cursor) {
    return (char)(cursor->at < cursor->end ? *cursor->at : '\0');
}
static inline bool scan_char(scan_cursor *cursor, char c) {
    if (cursor->at == cursor->end || *cursor->at != c)
        return false;
    cursor->at++;
    return true;
}
static inline void scan_spaces(scan_cursor *cursor) {
    while (cursor->at < cursor->end && scan_is_space(*cursor->at))
        cursor->at++;
}
/* Skips white space with at most one comma in it, and returns whether there was a comma. */
static inline bool scan_separator(scan_cursor *cursor) {
    scan_spaces(cursor);
    bool comma = scan_char(cursor, ',');
    if (comma)
        scan_spaces(cursor);
    return comma;
}
/* Whether only white space is left. */
static inline bool scan_finished(scan_cursor cursor) {
    scan_spaces(&cursor);
    return cursor.at == cursor.end;
}

scan_cursor scan_trim(scan_cursor cursor);
/* Reads `word` if the text starts with it. */
bool scan_word(scan_cursor *cursor, const char *word);
bool scan_word_any_case(scan_cursor *cursor, const char *word);
/* Whether the whole text is `word`. */
bool scan_equals(scan_cursor text, const char *word);
bool scan_equals_any_case(scan_cursor text, const char *word);
/* The position of the whole text in a list of words with a space between them, or -1. */
int scan_keyword(scan_cursor text, const char *words);
int scan_keyword_any_case(scan_cursor text, const char *words);

/* Reads a finite number (SVG 2 §4.2), leaving the "e" of "1em" unread. */
bool scan_number(scan_cursor *cursor, double *out);
/* Reads up to `capacity` numbers with separators between them, and returns how many. */
size_t scan_numbers(scan_cursor *cursor, double *out, size_t capacity);

/* Writes a finite number with the fewest digits that keep 15 significant ones, and a point as its mark. */
enum { SCAN_NUMBER_SIZE = 32 };
char *scan_format_number(double value, char out[SCAN_NUMBER_SIZE]);
/* The same, keeping `digits` significant ones, at most 17. */
char *scan_format_rounded(double value, int digits, char out[SCAN_NUMBER_SIZE]);
