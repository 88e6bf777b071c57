/* bytes.h: unaligned loads and stores in a stated byte order. */
#pragma once

#include <stdint.h>
#include <string.h>

enum { BYTES_LITTLE_ENDIAN = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };

static inline uint32_t bytes_load_le32(const uint8_t *at) {
    uint32_t value;
    memcpy(&value, at, sizeof value);
    return BYTES_LITTLE_ENDIAN ? value : __builtin_bswap32(value);
}
static inline uint32_t bytes_load_be32(const uint8_t *at) {
    return __builtin_bswap32(bytes_load_le32(at));
}
static inline uint64_t bytes_load_le64(const uint8_t *at) {
    uint64_t value;
    memcpy(&value, at, sizeof value);
    return BYTES_LITTLE_ENDIAN ? value : __builtin_bswap64(value);
}
static inline void bytes_store_le32(uint8_t *at, uint32_t value) {
    value = BYTES_LITTLE_ENDIAN ? value : __builtin_bswap32(value);
    memcpy(at, &value, sizeof value);
}
static inline void bytes_store_be32(uint8_t *at, uint32_t value) {
    bytes_store_le32(at, __builtin_bswap32(value));
}
static inline void bytes_store_le64(uint8_t *at, uint64_t value) {
    value = BYTES_LITTLE_ENDIAN ? value : __builtin_bswap64(value);
    memcpy(at, &value, sizeof value);
}
