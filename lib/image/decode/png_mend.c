#include "lib/image/decode/png_mend.h"

#include <png.h>
#include <string.h>
#include <zlib.h>

enum { SIGNATURE_SIZE = 8, FIELD = 4, FRAMING = 3 * FIELD, HEADER_SIZE = 13, FRAME_CONTROL_SIZE = 26 };

typedef struct {
    const uint8_t *type, *data;
    uint32_t length;
} chunk;

typedef struct {
    const uint8_t *at, *end;
} chunk_walk;

typedef struct {
    uint32_t palette_size;
    bool has_long_alphas;
    const uint8_t *first_frame; /* Its fcTL's data, if the default image is no part of the animation. */
} findings;

static bool next_chunk(chunk_walk *walk, chunk *out) {
    size_t left = (size_t)(walk->end - walk->at);
    if (left < FRAMING || png_get_uint_32(walk->at) > left - FRAMING)
        return false;
    *out = (chunk){walk->at + FIELD, walk->at + FIELD + FIELD, png_get_uint_32(walk->at)};
    walk->at = out->data + out->length + FIELD;
    return true;
}

static bool is(chunk c, const char *type) {
    return memcmp(c.type, type, FIELD) == 0;
}

/* A frame's size follows its sequence number. One of the image's size has no room for an offset. */
static bool fills_image(chunk control, const uint8_t *header) {
    return header && control.length == FRAME_CONTROL_SIZE &&
           memcmp(control.data + FIELD, header, FIELD + FIELD) == 0;
}

static findings examine(chunk_walk walk) {
    findings found = {0};
    const uint8_t *header = NULL;
    bool is_animated = false, has_image = false;
    for (chunk c; next_chunk(&walk, &c) && (is_animated || !has_image);) {
        if (is(c, "fcTL")) {
            found.first_frame = has_image && fills_image(c, header) ? c.data : NULL;
            is_animated = false; /* Only the first frame matters. */
        }
        header = is(c, "IHDR") && c.length == HEADER_SIZE ? c.data : header;
        found.palette_size = is(c, "PLTE") ? c.length / 3 : found.palette_size;
        found.has_long_alphas |=
            is(c, "tRNS") && header && header[9] == PNG_COLOR_TYPE_PALETTE && c.length > found.palette_size;
        is_animated |= is(c, "acTL");
        has_image |= is(c, "IDAT");
    }
    return found;
}

static uint32_t checksum(const void *type, const uint8_t *data, uint32_t length) {
    return (uint32_t)crc32(crc32(0, type, FIELD), data, length);
}

/* Writes a part of a chunk under a type. If its checksum was wrong it stays so, and libpng reports that. */
static bool write_part(job_context *job, vector_bytes *out, chunk c, const void *type, uint32_t start,
                       uint32_t length) {
    uint32_t damage = png_get_uint_32(c.data + c.length) ^ checksum(c.type, c.data, c.length);
    uint8_t size[FIELD], sum[FIELD];
    png_save_uint_32(size, length);
    png_save_uint_32(sum, checksum(type, c.data + start, length) ^ damage);
    return vector_append(job, out, size, FIELD) && vector_append(job, out, type, FIELD) &&
           vector_append(job, out, c.data + start, length) && vector_append(job, out, sum, FIELD);
}

bool image_mend_png(job_context *job, const uint8_t *data, size_t length, vector_bytes *out) {
    if (length < SIGNATURE_SIZE)
        return true;
    chunk_walk walk = {data + SIGNATURE_SIZE, data + length};
    findings found = examine(walk);
    if (!found.has_long_alphas && !found.first_frame)
        return true;
    vector_append(job, out, data, SIGNATURE_SIZE);
    for (chunk c; job_continue(job) && next_chunk(&walk, &c);) {
        if (is(c, "tRNS") && found.has_long_alphas && c.length > found.palette_size)
            write_part(job, out, c, c.type, 0, found.palette_size);
        else if (found.first_frame && is(c, "fdAT") && c.length >= FIELD)
            write_part(job, out, c, "IDAT", FIELD, c.length - FIELD);
        else if (found.first_frame && is(c, "fcTL") && c.data != found.first_frame)
            break;
        else if (!found.first_frame || !is(c, "IDAT"))
            write_part(job, out, c, c.type, 0, c.length);
    }
    return job_ok(job);
}
