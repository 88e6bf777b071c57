/* webp.c: reads WebP through libwebp, and walks its container (RFC 9649 §2) for the first frame of an
 * animation and the colour profile. As in browsers, its Exif data is not read. */
#include "lib/base/platform/library.h"
#include "lib/image/bytes.h"
#include "lib/image/decode/reader.h"

#include <webp/decode.h>

#define WEBP_READ_FUNCTIONS(X) X(WebPGetInfo) X(WebPINewRGB) X(WebPIUpdate) X(WebPIDelete)

typedef struct {
    WEBP_READ_FUNCTIONS(LIBRARY_POINTER)
} webp_library;

typedef struct {
    const uint8_t *data;
    size_t length;
} span;

/* The payload of the first chunk of a type, or an empty span. */
static span find_chunk(span file, const char *type) {
    enum { FILE_HEADER = 12, CHUNK_HEADER = 8 };
    for (size_t at = FILE_HEADER; at + CHUNK_HEADER <= file.length;) {
        size_t length = bytes_load_le32(file.data + at + 4);
        if (length > file.length - at - CHUNK_HEADER)
            break;
        if (memcmp(file.data + at, type, 4) == 0)
            return (span){file.data + at + CHUNK_HEADER, length};
        at += CHUNK_HEADER + length + length % 2;
    }
    return (span){0};
}

static bool fail_damaged(job_context *job) {
    return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the WebP image is damaged or cut short");
}

/* The data is shown to the decoder a little more each time, so that a deadline can end the work. */
static bool decode_at(job_context *job, const webp_library *webp, span frame, const image_bitmap *bitmap,
                      int x, int y) {
    enum { STEP = 64 << 10 };
    int width = 0, height = 0;
    if (!webp->WebPGetInfo(frame.data, frame.length, &width, &height) || width > bitmap->width - x ||
        height > bitmap->height - y)
        return fail_damaged(job);
    size_t room = (size_t)(height - 1) * bitmap->stride + (size_t)width * 4;
    WebPIDecoder *decoder =
        webp->WebPINewRGB(MODE_RGBA, (uint8_t *)(image_row(bitmap, y) + x), room, (int)bitmap->stride);
    if (!decoder)
        return job_out_of_memory(job);
    VP8StatusCode status = VP8_STATUS_SUSPENDED;
    for (size_t shown = 0; status == VP8_STATUS_SUSPENDED && shown < frame.length && job_continue(job);) {
        size_t step = STEP + shown / 16;
        shown = frame.length - shown > step ? shown + step : frame.length;
        status = webp->WebPIUpdate(decoder, frame.data, shown);
    }
    webp->WebPIDelete(decoder);
    return status == VP8_STATUS_OK ||
           (status == VP8_STATUS_OUT_OF_MEMORY ? job_out_of_memory(job) : fail_damaged(job));
}

static bool read_pixels(job_context *job, const webp_library *webp, span file, const image_bitmap *bitmap) {
    enum { FRAME_HEADER = 16 };
    span frame = find_chunk(file, "ANMF");
    if (frame.length <= FRAME_HEADER)
        return decode_at(job, webp, file, bitmap, 0, 0);
    int x = 2 * (int)(bytes_load_le32(frame.data) & 0xFFFFFF),
        y = 2 * (int)(bytes_load_le32(frame.data + 3) & 0xFFFFFF);
    return decode_at(job, webp, (span){frame.data + FRAME_HEADER, frame.length - FRAME_HEADER}, bitmap, x, y);
}

bool image_read_webp(job_context *job, const uint8_t *data, size_t length, image_samples *out) {
    webp_library webp;
    if (!library_load(job, LIBRARY_WEBP, WEBP_READ_FUNCTIONS(LIBRARY_NAME), &webp))
        return false;
    int width = 0, height = 0;
    if (!webp.WebPGetInfo(data, length, &width, &height))
        return fail_damaged(job);
    span file = {data, length}, profile = find_chunk(file, "ICCP");
    return image_samples_allocate(job, (uint64_t)width, (uint64_t)height, out) &&
           (!profile.data || vector_append(job, &out->profile, profile.data, profile.length)) &&
           (out->wants_header_only || read_pixels(job, &webp, file, &out->bitmap));
}
