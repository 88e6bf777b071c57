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
