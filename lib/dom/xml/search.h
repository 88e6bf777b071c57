/* search.h: finds the first special byte of a text, sixteen bytes at a time. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef unsigned char dom_bytes __attribute__((vector_size(16)));
typedef signed char dom_matches __attribute__((vector_size(16))); /* What comparing dom_bytes gives. */

static inline dom_bytes dom_load_bytes(const char *at) {
    dom_bytes bytes;
    memcpy(&bytes, at, sizeof bytes);
    return bytes;
}

/* The index of the first match, or 16. */
static inline size_t dom_first_match(dom_matches matches) {
    uint64_t halves[2];
    memcpy(halves, &matches, sizeof halves);
    if (!(halves[0] | halves[1]))
        return sizeof matches;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    return (size_t)(halves[0] ? __builtin_ctzll(halves[0]) : 64 + __builtin_ctzll(halves[1])) / 8;
#else
    return (size_t)(halves[0] ? __builtin_clzll(halves[0]) : 64 + __builtin_clzll(halves[1])) / 8;
#endif
}

/* The first control character, "&", "<" or `other`; or `end`. */
static inline const char *dom_find_special(const char *at, const char *end, char other) {
    for (; end - at >= (ptrdiff_t)sizeof(dom_bytes); at += sizeof(dom_bytes)) {
        dom_bytes b = dom_load_bytes(at);
        size_t index =
            dom_first_match((dom_matches)((b < ' ') | (b == '&') | (b == '<') | (b == (unsigned char)other)));
        if (index < sizeof b)
            return at + index;
    }
    while (at < end && (unsigned char)*at >= ' ' && *at != '&' && *at != '<' && *at != other)
        at++;
    return at;
}
