/* base64.h: writes base64 (RFC 4648 §4), a group at a time. */
#pragma once

#include <stdint.h>
#include <string.h>

enum { BASE64_GROUP_BYTES = 3, BASE64_GROUP_DIGITS = 4 };

/* Encodes the first three of the `left` bytes at `data`, with padding if there are fewer. */
static inline void base64_encode_group(const uint8_t *data, size_t left, char out[BASE64_GROUP_DIGITS]) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t bytes[BASE64_GROUP_BYTES] = {0};
    size_t count = left < sizeof bytes ? left : sizeof bytes;
    memcpy(bytes, data, count);
    int bits = bytes[0] << 16 | bytes[1] << 8 | bytes[2];
    for (size_t i = 0; i < BASE64_GROUP_DIGITS; i++)
        out[i] = (char)(i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
}
