/* utf8.h: converts between UTF-8 and code points. */
#pragma once

#include "lib/base/scan.h"

#include <stdint.h>

enum { UTF8_REPLACEMENT = 0xFFFD, UTF8_LONGEST = 4 };

/* Reads one character. At a malformed sequence it skips one byte, gives U+FFFD and returns false.
 * The cursor must not be at its end. */
bool utf8_next(scan_cursor *cursor, uint32_t *out);
/* Returns the bytes written. What is not a Unicode scalar value becomes U+FFFD. */
size_t utf8_encode(uint32_t code_point, char out[UTF8_LONGEST]);

/* Whether a byte is one of those that follow a character's first. */
static inline bool utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* Whether a character would act on a terminal, or reorder the text around it, and not just show. */
static inline bool utf8_is_control(uint32_t code) {
    bool reorders_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || reorders_text;
}

/* Whether a code point is one of those that Unicode keeps for a program's own use. */
static inline bool utf8_is_noncharacter(uint32_t code) {
    return (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
}
