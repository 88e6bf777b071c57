#include "lib/dom/links/url.h"

scan_cursor dom_url_scheme(scan_cursor url) {
    const char *at = url.at;
    if (scan_is_letter(scan_peek(&url)))
        while (at < url.end &&
               (scan_is_letter(*at) || scan_is_digit(*at) || *at == '+' || *at == '-' || *at == '.'))
            at++;
    return (scan_cursor){url.at, at - url.at > 1 && at < url.end && *at == ':' ? at : url.at};
}

const char *dom_url_fragment(scan_cursor url) {
    const char *mark = memchr(url.at, '#', scan_length(url));
    if (!mark || !scan_equals_any_case(dom_url_scheme(url), "data"))
        return mark ? mark : url.end;
    /* People leave the "#" of a colour unescaped in inline SVG. A fragment comes after the markup. */
    for (const char *at = url.end; at > mark; at--)
        if (at[-1] == '>' || (at - mark > 3 && scan_equals_any_case((scan_cursor){at - 3, at}, "%3E")))
            return (mark = memchr(at, '#', (size_t)(url.end - at))) ? mark : url.end;
    return mark;
}

scan_cursor dom_url_decode(arena *memory, scan_cursor text) {
    char *decoded = arena_take(memory, scan_length(text) + 1, 1), *to = decoded;
    if (!decoded)
        return (scan_cursor){0};
    while (text.at < text.end) {
        const char *at = text.at;
        bool is_escape =
            *at == '%' && scan_length(text) >= 3 && scan_hex_value(at[1]) >= 0 && scan_hex_value(at[2]) >= 0;
        *to++ = (char)(is_escape ? scan_hex_value(at[1]) * 16 + scan_hex_value(at[2]) : *at);
        text.at += is_escape ? 3 : 1;
    }
    *to = '\0';
    return (scan_cursor){decoded, to};
}

bool dom_split_url(arena *memory, const char *url, dom_url *out) {
    scan_cursor text = scan_trim(scan_string(url));
    const char *mark = dom_url_fragment(text);
    *out = (dom_url){.file = mark == text.at ? "" : text.at};
    if (mark != text.at && *mark && !(out->file = arena_string(memory, text.at, (size_t)(mark - text.at))))
        return false;
    if (mark == text.end)
        return true;
    bool is_plain = !*text.end && !strchr(mark, '%');
    out->fragment = is_plain ? mark + 1 : dom_url_decode(memory, (scan_cursor){mark + 1, text.end}).at;
    return out->fragment != NULL;
}

/* Each digit's value, in the standard and the URL-safe alphabet (RFC 4648); -1 for other bytes. */
#define DIGIT(c)                                 \
    ((c) >= 'A' && (c) <= 'Z'   ? (c) - 'A'      \
     : (c) >= 'a' && (c) <= 'z' ? (c) - 'a' + 26 \
     : (c) >= '0' && (c) <= '9' ? (c) - '0' + 52 \
     : (c) == '+' || (c) == '-' ? 62             \
     : (c) == '/' || (c) == '_' ? 63             \
                                : -1)
#define DIGITS_4(c) DIGIT(c), DIGIT((c) + 1), DIGIT((c) + 2), DIGIT((c) + 3)
#define DIGITS_16(c) DIGITS_4(c), DIGITS_4((c) + 4), DIGITS_4((c) + 8), DIGITS_4((c) + 12)
#define DIGITS_64(c) DIGITS_16(c), DIGITS_16((c) + 16), DIGITS_16((c) + 32), DIGITS_16((c) + 48)
static const int16_t base64_digits[256] = {DIGITS_64(0), DIGITS_64(64), DIGITS_64(128), DIGITS_64(192)};

/* Decodes eight digits at a time, up to the first group that holds anything else. It writes two bytes past
 * what it decodes. */
static char *decode_groups(scan_cursor *text, char *to) {
    const char *at = text->at;
    for (; text->end - at >= 8; at += 8, to += 6) {
        uint64_t bits = 0;
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) /* A -1 sets every bit above its own. */
            bits |= (uint64_t)(int64_t)base64_digits[(unsigned char)at[i]] << (42 - 6 * i);
        if (bits >> 48)
            break;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
        bits = __builtin_bswap64(bits << 16);
#else
        bits <<= 16;
#endif
        memcpy(to, &bits, sizeof bits);
    }
    text->at = at;
    return to;
}

/* White space may stand anywhere, and padding is optional. NULL at any other byte. */
static char *decode_base64(scan_cursor text, char *to) {
    unsigned bits = 0, bit_count = 0;
    while (text.at < text.end) {
        if (bit_count == 0)
            to = decode_groups(&text, to);
        if (text.at == text.end)
            break;
        char c = *text.at++;
        int digit = base64_digits[(unsigned char)c];
        if (digit >= 0) {
            bits = bits << 6 | (unsigned)digit;
            if ((bit_count += 6) >= 8)
                *to++ = (char)(bits >> (bit_count -= 8));
        } else if (c == '=') {
            bit_count = 0;
        } else if (!scan_is_space(c)) {
            return NULL;
        }
    }
    return to;
}

bool dom_url_read_data(job_context *job, scan_cursor url, arena *memory, scan_cursor *out) {
    const char *comma = memchr(url.at, ',', scan_length(url));
    if (!comma)
        return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "it has no comma before its content");
    scan_cursor header = {url.at, comma}, body = {comma + 1, url.end};
    bool is_base64 = false;
    while (!is_base64 && header.at < header.end) {
        const char *end = memchr(header.at, ';', scan_length(header));
        is_base64 = scan_equals_any_case(scan_trim((scan_cursor){header.at, end ? end : comma}), "base64");
        header.at = end ? end + 1 : comma;
    }
    if ((!is_base64 || memchr(body.at, '%', scan_length(body))) && !(body = dom_url_decode(memory, body)).at)
        return job_out_of_memory(job);
    *out = body;
    if (!is_base64)
        return true;

    char *bytes = arena_take(memory, scan_length(body) / 4 * 3 + 8, 1);
    if (!bytes)
        return job_out_of_memory(job);
    char *end = decode_base64(body, bytes);
    if (!end)
        return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "its base64 is damaged; embed the file again");
    *end = '\0';
    *out = (scan_cursor){bytes, end};
    return true;
}
