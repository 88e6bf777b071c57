/* webp.c: writes WebP through libwebp, which needs the whole picture at once. */
#include "lib/base/number.h"
#include "lib/base/platform/library.h"
#include "lib/image/bytes.h"
#include "lib/image/encode/writer.h"

#include <webp/encode.h>

/* clang-format off */
#define WEBP_WRITE_FUNCTIONS(X) \
    X(WebPConfigInitInternal) X(WebPConfigLosslessPreset) X(WebPPictureInitInternal) X(WebPEncode) \
    X(WebPPictureFree)
/* clang-format on */

typedef struct {
    struct {
        WEBP_WRITE_FUNCTIONS(LIBRARY_POINTER)
    } call;
    image_bitmap picture; /* 0xAARRGGBB, not premultiplied. */
} webp_writer;

static bool open_webp(image_output *output) {
    const image_encoding *encoding = &output->encoding;
    if (int_max(encoding->width, encoding->height) > WEBP_MAX_DIMENSION)
        return job_fail(output->job, JOB_ERROR_SIZE, JOB_NOWHERE,
                        "WebP has a limit of %d pixels on a side; write a PNG instead", WEBP_MAX_DIMENSION);
    webp_writer *writer = output->state = calloc(1, sizeof *writer);
    if (!writer)
        return job_out_of_memory(output->job);
    return library_load(output->job, LIBRARY_WEBP, WEBP_WRITE_FUNCTIONS(LIBRARY_NAME), &writer->call) &&
           image_bitmap_create(output->job, encoding->width, encoding->height, IMAGE_ARGB, &writer->picture);
}

/* Bands have their own rows of the picture, so threads may fill it together. */
static bool prepare_webp(const image_output *output, const image_bitmap *band, image_piece *piece) {
    const webp_writer *writer = output->state;
    for (int y = 0; y < band->height; y++) {
        uint32_t *row = image_row(&writer->picture, piece->y + y);
        image_unpremultiply_row((uint8_t *)row, image_row(band, y), (size_t)band->width);
        for (int x = 0; x < band->width; x++) {
            uint32_t rgba = bytes_load_be32((const uint8_t *)&row[x]);
            row[x] = rgba >> 8 | rgba << 24;
        }
    }
    return true;
}

static int on_write(const uint8_t *data, size_t length, const WebPPicture *picture) {
    return image_output_write(picture->custom_ptr, data, length);
}

static int on_progress(int percent, const WebPPicture *picture) {
    (void)percent;
    return job_continue(((const image_output *)picture->custom_ptr)->job);
}

static bool configure(const webp_writer *writer, const image_encoding *encoding, WebPConfig *config) {
    static const struct {
        int lossless_level, lossy_method;
    } efforts[] = {
        [IMAGE_EFFORT_FAST] = {0, 1}, [IMAGE_EFFORT_DEFAULT] = {2, 4}, [IMAGE_EFFORT_BEST] = {7, 6}};
    if (!writer->call.WebPConfigInitInternal(config, WEBP_PRESET_DRAWING,
                                             (float)int_clamp(encoding->quality, 0, 100),
                                             WEBP_ENCODER_ABI_VERSION))
        return false;
    config->method = efforts[encoding->effort].lossy_method;
    return encoding->quality > 0 ||
           writer->call.WebPConfigLosslessPreset(config, efforts[encoding->effort].lossless_level);
}

static bool finish_webp(image_output *output) {
    const webp_writer *writer = output->state;
    WebPConfig config;
    WebPPicture picture;
    if (!configure(writer, &output->encoding, &config) ||
        !writer->call.WebPPictureInitInternal(&picture, WEBP_ENCODER_ABI_VERSION))
        return job_fail(output->job, JOB_ERROR_UNAVAILABLE, JOB_NOWHERE,
                        "libwebp has another version; rebuild");
    picture.use_argb = 1;
    picture.width = picture.argb_stride = writer->picture.width;
    picture.height = writer->picture.height;
    picture.argb = image_row(&writer->picture, 0);
    picture.writer = on_write;
    picture.progress_hook = on_progress;
    picture.custom_ptr = output;
    if (!writer->call.WebPEncode(&config, &picture)) {
        if (picture.error_code == VP8_ENC_ERROR_OUT_OF_MEMORY ||
            picture.error_code == VP8_ENC_ERROR_BITSTREAM_OUT_OF_MEMORY)
            job_out_of_memory(output->job);
        else
            job_fail(output->job, JOB_ERROR_SIZE, JOB_NOWHERE,
                     "WebP cannot hold this picture; write a PNG instead");
    }
    writer->call.WebPPictureFree(&picture);
    return job_ok(output->job);
}

static void close_webp(image_output *output) {
    webp_writer *writer = output->state;
    image_bitmap_release(&writer->picture);
    free(writer);
}

const image_writer image_webp_writer = {open_webp, prepare_webp, NULL, finish_webp, close_webp};
