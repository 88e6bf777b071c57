/* markup.h: the small pieces of XML's syntax that are read without expat. */
#pragma once

#include "lib/base/scan.h"

#include <stdint.h>

/* Reads a name; the result is empty if there is none. Every character past ASCII counts as a letter. */
scan_cursor dom_markup_name(scan_cursor *text);
/* Moves past the next `ending`; false if there is none. */
bool dom_markup_skip_past(scan_cursor *text, const char *ending);
/* Finds `name="value"` in the data of a processing instruction or the XML declaration. */
bool dom_markup_pseudo_attribute(scan_cursor data, const char *name, scan_cursor *value);
/* Reads the XML declaration, if only white space and comments come before it, and gives its data. */
bool dom_markup_declaration(scan_cursor *text, scan_cursor *data);
/* Reads what follows the "&" of a character reference, such as "#xA0;". */
bool dom_markup_character_reference(scan_cursor *text, uint32_t *code_point);

/* XML 1.0 §2.2. */
static inline bool dom_markup_allows(uint32_t c) {
    if (c < ' ')
        return c == '\t' || c == '\n' || c == '\r';
    return c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
}
