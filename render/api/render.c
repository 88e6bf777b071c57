/* render.c: paints a picture into the caller's pixels, or through an encoder. */
#include "lib/image/encode/encode.h"
#include "render/api/internal.h"
#include "render/cairo/paint.h"
#include "render/canvas/bands.h"
#include "render/raster/raster.h"

typedef struct {
    uint8_t *pixels;
    size_t stride;
    reticle_pixel_format format;
} pixel_target;

static void write_premultiplied_rgba(uint8_t *bytes, const uint32_t *pixels, size_t count) {
    for (size_t x = 0; x < count; x++, bytes += 4) {
        bytes[0] = (uint8_t)(pixels[x] >> 16);
        bytes[1] = (uint8_t)(pixels[x] >> 8);
        bytes[2] = (uint8_t)pixels[x];
        bytes[3] = (uint8_t)(pixels[x] >> 24);
    }
}

static bool copy_band(void *user, int y, const image_bitmap *band) {
    const pixel_target *target = user;
    size_t width = (size_t)band->width;
    for (int row = 0; row < band->height; row++) {
        uint8_t *bytes = target->pixels + (size_t)(y + row) * target->stride;
        const uint32_t *pixels = image_row(band, row);
        switch (target->format) {
        case RETICLE_RGBA: image_unpremultiply_row(bytes, pixels, width); break;
        case RETICLE_ARGB32_PREMULTIPLIED: memcpy(bytes, pixels, width * sizeof *pixels); break;
        case RETICLE_RGBA_PREMULTIPLIED: write_premultiplied_rgba(bytes, pixels, width); break;
        }
    }
    return true;
}

static reticle_window whole_of(const reticle_picture *picture) {
    return (reticle_window){0, 0, picture->info.width, picture->info.height};
}

/* Converts the caller's window to scene pixels, and checks it against the size limits. */
static bool find_window(api_call *call, const reticle_picture *picture, reticle_window window,
                        pixel_area *out) {
    if (!layout_check_size(&call->job, (geom_size){window.width, window.height}, true))
        return false;
    geom_rect rect = {(double)picture->window.x0 + window.x, (double)picture->window.y0 + window.y,
                      window.width, window.height};
    const double farthest = LAYOUT_FARTHEST_PIXEL;
    if (!geom_box_contains((geom_box){-farthest, -farthest, farthest, farthest}, geom_box_of(rect)))
        return api_refuse(call, "the window is too far from the picture's corner; use the view's `area`");
    *out = pixel_area_around(geom_box_of(rect));
    return true;
}

const canvas_backend *api_backend(const api_call *call) {
    return call->job.avoids_fast_paths ? &paint_backend : &raster_backend;
}

static void paint(api_call *call, const reticle_picture *picture, pixel_area window, bands_sink *sink,
                  void *user) {
    bands_paint(&call->job, api_backend(call), &picture->layout.scene, window, sink, user);
}

reticle_status reticle_picture_render_window(const reticle_picture *picture, reticle_window window,
                                             void *pixels, size_t stride, reticle_pixel_format format,
                                             const reticle_options *options) {
    api_call call;
    api_begin(&call, options, picture ? picture->name : NULL);
    pixel_area area = {0};
    if (!picture || !pixels || stride / 4 < window.width || (unsigned)format > RETICLE_RGBA_PREMULTIPLIED)
        api_refuse(&call, "rendering needs a picture, pixels, a stride that holds a row, and a known format");
    else if (window.height > 0 && stride > PTRDIFF_MAX / window.height)
        api_refuse(&call, "no memory can hold rows of that stride");
    else if (find_window(&call, picture, window, &area))
        paint(&call, picture, area, copy_band, &(pixel_target){pixels, stride, format});
    return api_end(&call);
}

reticle_status reticle_picture_render(const reticle_picture *picture, void *pixels, size_t stride,
                                      reticle_pixel_format format, const reticle_options *options) {
    return reticle_picture_render_window(picture, picture ? whole_of(picture) : (reticle_window){0}, pixels,
                                         stride, format, options);
}

static bool encode_band(void *encoder, int y, const image_bitmap *band) {
    return image_encoder_add(encoder, y, band);
}

static void encode(api_call *call, const reticle_picture *picture, const reticle_encoding *given,
                   reticle_write_fn *write, void *user) {
    reticle_encoding wish = api_read_encoding(given);
    if (reticle_format_is_vector(wish.format)) {
        api_write_vectors(call, picture, &wish, write, user);
        return;
    }
    if ((unsigned)wish.format > RETICLE_FORMAT_RGBA ||
        (unsigned)wish.compression > RETICLE_COMPRESSION_BEST ||
        !(wish.quality >= 0 && wish.quality <= 100)) {
        api_refuse(call,
                   "the encoding's format or compression is unknown, or its quality is not from 1 to 100");
        return;
    }
    pixel_area window = {0};
    if (!find_window(call, picture, wish.window.width || wish.window.height ? wish.window : whole_of(picture),
                     &window))
        return;
    image_encoding encoding = {.format = (image_file_format)wish.format,
                               .width = window.x1 - window.x0,
                               .height = window.y1 - window.y0,
                               .is_opaque = scene_is_opaque(&picture->layout.scene, pixel_area_box(window)),
                               .effort = (image_effort)wish.compression,
                               .quality = (int)ceil(wish.quality),
                               .dpi_x = picture->dpi.x,
                               .dpi_y = picture->dpi.y,
                               .text = wish.text,
                               .write = write,
                               .user = user};
    image_encoder *encoder = image_encoder_create(&call->job, &encoding);
    if (encoder) {
        paint(call, picture, window, encode_band, encoder);
        image_encoder_finish(encoder);
    }
}

reticle_status reticle_picture_write(const reticle_picture *picture, const reticle_encoding *encoding,
                                     reticle_write_fn *write, void *user, const reticle_options *options) {
    api_call call;
    api_begin(&call, options, picture ? picture->name : NULL);
    if (picture && write)
        encode(&call, picture, encoding, write, user);
    else
        api_refuse(&call, "`picture` and `write` must not be NULL");
    return api_end(&call);
}

typedef struct {
    job_context *job;
    vector_bytes bytes;
} memory_file;

static bool append(void *user, const void *data, size_t length) {
    memory_file *file = user;
    return vector_append(file->job, &file->bytes, data, length);
}

reticle_status reticle_picture_encode(const reticle_picture *picture, const reticle_encoding *encoding,
                                      const reticle_options *options, void **out, size_t *length) {
    api_call call;
    api_begin(&call, options, picture ? picture->name : NULL);
    memory_file file = {.job = &call.job};
    if (picture && out && length)
        encode(&call, picture, encoding, append, &file);
    else
        api_refuse(&call, "`picture`, `out` and `length` must not be NULL");
    if (!job_ok(&call.job))
        VECTOR_RELEASE(&file.bytes);
    if (out)
        *out = budget_hand_over(file.bytes.items, file.bytes.count);
    if (length)
        *length = file.bytes.count;
    return api_end(&call);
}
