#include "lib/dom/xml/names.h"

#include "lib/base/number.h"
#include "lib/base/utf8.h"

#include <stdio.h>

#define ESCAPE "\xE3\x80\x87" /* U+3007, a letter in both editions. A code point's digits follow it. */
enum { DIGITS = 6 };

/* XML 1.0 §2.3, outside ASCII. */
static bool is_name_letter(uint32_t code, bool is_first) {
    static const uint32_t starters[][2] = {{0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},
                                           {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D},
                                           {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
                                           {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
    for (size_t i = 0; i < COUNT_OF(starters); i++)
        if (code >= starters[i][0] && code <= starters[i][1])
            return true;
    return !is_first &&
           (code == 0xB7 || (code >= 0x300 && code <= 0x36F) || code == 0x203F || code == 0x2040);
}

void dom_escape_name(job_context *job, vector_bytes *out, scan_cursor name) {
    for (scan_cursor rest = name; rest.at < rest.end;) {
        const char *start = rest.at;
        uint32_t code;
        char escaped[sizeof ESCAPE + 2 * sizeof code];
        if (utf8_next(&rest, &code) && is_name_letter(code, start == name.at))
            vector_append(job, out, escaped,
                          (size_t)snprintf(escaped, sizeof escaped, ESCAPE "%0*x", DIGITS, code));
        else
            vector_append(job, out, start, (size_t)(rest.at - start));
    }
}

static bool read_escape(scan_cursor *name, uint32_t *code) {
    scan_cursor rest = *name;
    if (!scan_word(&rest, ESCAPE) || scan_length(rest) < DIGITS)
        return false;
    *code = 0;
    for (int i = 0; i < DIGITS; i++) {
        int digit = scan_hex_value(*rest.at++);
        if (digit < 0)
            return false;
        *code = *code << 4 | (uint32_t)digit;
    }
    *name = rest;
    return true;
}

scan_cursor dom_unescape_name(vector_bytes *room, scan_cursor name) {
    const char *start = room->items + room->count;
    for (uint32_t code; name.at < name.end;) {
        if (read_escape(&name, &code))
            room->count += utf8_encode(code, room->items + room->count);
        else
            room->items[room->count++] = *name.at++;
    }
    return (scan_cursor){start, room->items + room->count};
}
