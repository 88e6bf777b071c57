#include "lib/dom/xml/position.h"

#include "lib/base/utf8.h"
#include "lib/dom/xml/search.h"

/* How many of the next 16 bytes are ASCII and come before any line break. */
static inline size_t plain_bytes(const char *at) {
    return dom_first_match((dom_matches)dom_load_bytes(at) <= '\r');
}

job_place dom_position_of(dom_position *position, const char *byte) {
    const char *at = position->unread.at, *end = position->unread.end;
    uint32_t line = position->place.line, column = position->place.column;
    if (byte > end)
        byte = end;
    while (at < byte) {
        size_t plain = end - at >= 16 ? plain_bytes(at) : 0;
        if (plain) {
            plain = plain < (size_t)(byte - at) ? plain : (size_t)(byte - at);
            at += plain;
            column += (uint32_t)plain;
            continue;
        }
        char c = *at++;
        if (c == '\n' || (c == '\r' && (at == end || *at != '\n')))
            line++, column = 1;
        else
            column += !utf8_is_continuation((char)c);
    }
    position->unread.at = at;
    position->place.line = line;
    position->place.column = column;
    return position->place;
}
