#include "lib/base/utf8.h"

static bool is_scalar_value(uint32_t code_point) {
    return code_point <= 0x10FFFF && (code_point < 0xD800 || code_point > 0xDFFF);
}

static size_t encoded_length(uint32_t code_point) {
    return code_point < 0x80 ? 1 : code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
}

bool utf8_next(scan_cursor *cursor, uint32_t *out) {
    const unsigned char *bytes = (const unsigned char *)cursor->at;
    size_t available = scan_length(*cursor);
    cursor->at++;
    *out = bytes[0];
    if (bytes[0] < 0x80)
        return true;

    *out = UTF8_REPLACEMENT;
    size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > available)
        return false;
    uint32_t code_point = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation((char)bytes[i]))
            return false;
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    if (!is_scalar_value(code_point) || encoded_length(code_point) != length)
        return false;
    cursor->at += length - 1;
    *out = code_point;
    return true;
}

size_t utf8_encode(uint32_t code_point, char out[UTF8_LONGEST]) {
    static const unsigned char lead[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_scalar_value(code_point))
        code_point = UTF8_REPLACEMENT;
    size_t length = encoded_length(code_point);
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
        out[i] = (char)(0x80 | (code_point & 0x3F));
    out[0] = (char)(lead[length] | code_point);
    return length;
}
