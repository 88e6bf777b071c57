#include "lib/dom/input.h"

#include "lib/base/number.h"
#include "lib/base/platform/file.h"
#include "lib/base/vector.h"

#include <errno.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    LARGEST_STEP = 8 << 20, /* Bytes between two looks at the clock. */
    PIPE_STEP = 64 << 10,

    POLL_MILLISECONDS = 50,
    TRUSTED_GZIP_SIZE = 32 << 20,
    GZIP_LAYERS = 2, /* Web servers compress an .svgz once more. */
};

bool dom_input_fits(job_context *job, uint64_t length, job_place place) {
    return length <= job->limits.input_bytes ||
           job_exceed(job, JOB_MAX_INPUT_BYTES, place, "the input is larger than the limit of %llu bytes",
                      (unsigned long long)job->limits.input_bytes);
}

static bool read_all(job_context *job, int handle, job_place place, vector_bytes *bytes) {
    file_status status = file_status_of(handle);
    if (status.kind == FILE_UNKNOWN)
        return file_fail(job, place, "cannot read it", "");
    bool is_regular = status.kind == FILE_REGULAR;
    /* Two spare bytes: one for the read that finds the end, and one for the NUL. */
    if (is_regular &&
        !(dom_input_fits(job, status.size, place) && VECTOR_RESERVE(job, bytes, (size_t)status.size + 2)))
        return false;
    file_prepare_buffer(bytes->items, bytes->capacity);
    while (job_continue(job) && dom_input_fits(job, bytes->count, place) &&
           VECTOR_RESERVE(job, bytes, is_regular ? 2 : PIPE_STEP)) {
        if (!is_regular && !file_wait(handle, POLL_MILLISECONDS))
            continue;
        size_t room = size_min(bytes->capacity - bytes->count - 1, LARGEST_STEP);
        ptrdiff_t got = file_read(handle, bytes->items + bytes->count, room);
        if (got == 0)
            return true;
        if (got > 0)
            bytes->count += (size_t)got;
        else if (errno != EINTR && (is_regular || errno != EAGAIN))
            return file_fail(job, place, "cannot read it", "");
    }
    return false;
}

char *dom_input_read(job_context *job, int handle, job_place place, scan_cursor *out) {
    vector_bytes bytes = {0};
    if (!read_all(job, handle, place, &bytes) || !vector_append(job, &bytes, "", 1)) {
        VECTOR_RELEASE(&bytes);
        return NULL;
    }
    *out = (scan_cursor){bytes.items, bytes.items + bytes.count - 1};
    return bytes.items;
}

static bool is_gzip(scan_cursor bytes) {
    return scan_word(&bytes, "\x1F\x8B");
}

/* Unpacks every member into `out`. What does not fit is only counted. */
static bool inflate_all(job_context *job, job_place place, scan_cursor packed, char *out, size_t capacity,
                        size_t *length) {
    z_stream stream = {0};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        return job_out_of_memory(job);
    unsigned char overflow[16 << 10];
    int result = Z_OK;
    for (*length = 0; result == Z_OK && dom_input_fits(job, *length, place) && job_continue(job);) {
        bool fits = *length < capacity;
        uInt room = (uInt)(fits ? size_min(capacity - *length, LARGEST_STEP) : sizeof overflow);
        stream.next_in = (const Bytef *)packed.at;
        stream.avail_in = (uInt)size_min(scan_length(packed), LARGEST_STEP);
        stream.next_out = fits ? (Bytef *)out + *length : overflow;
        stream.avail_out = room;
        result = inflate(&stream, Z_NO_FLUSH);
        packed.at = (const char *)stream.next_in;
        *length += room - stream.avail_out;
        if (result == Z_STREAM_END && is_gzip(packed))
            result = inflateReset(&stream);
    }
    inflateEnd(&stream);
    if (result == Z_MEM_ERROR)
        return job_out_of_memory(job);
    if (result != Z_STREAM_END)
        return job_fail(job, JOB_ERROR_XML, place, "the gzip data is %s; save or download the file again",
                        result == Z_BUF_ERROR ? "cut short" : "damaged");
    return dom_input_fits(job, *length, place);
}

/* The size in gzip's trailer may be false. A large file is therefore measured before it gets memory. */
static size_t likely_size(scan_cursor packed) {
    size_t size = 0;
    for (size_t i = 1; i <= size_min(4, scan_length(packed)); i++)
        size = size << 8 | (unsigned char)*(packed.end - i);
    return size <= TRUSTED_GZIP_SIZE ? size : 0;
}

static bool gunzip_once(job_context *job, job_place place, arena *memory, scan_cursor *bytes) {
    for (size_t capacity = likely_size(*bytes), length = 0;; capacity = length) {
        char *out = arena_take(memory, capacity + 1, 1);
        if (!out || !inflate_all(job, place, *bytes, out, capacity, &length))
            return false;
        if (length <= capacity) {
            out[length] = '\0';
            *bytes = (scan_cursor){out, out + length};
            return true;
        }
    }
}

bool dom_input_gunzip(job_context *job, job_place place, arena *memory, scan_cursor *bytes) {
    for (int layer = 0; layer < GZIP_LAYERS && is_gzip(*bytes); layer++)
        if (!gunzip_once(job, place, memory, bytes))
            return false;
    return true;
}
