/* image.c: embeds images, and the pixels that stand for what plain SVG cannot say. */
#include "lib/base/base64.h"
#include "lib/image/encode/encode.h"
#include "render/svg/writer.h"

#include <string.h>

static void put_data_url(svg_writer *out, const char *type, const uint8_t *data, size_t length) {
    svg_put(out, " xlink:href=\"data:image/%s;base64,", type);
    if (!VECTOR_RESERVE(out->job, &out->pending, (length + 2) / 3 * 4))
        return;
    for (size_t at = 0; at < length; at += BASE64_GROUP_BYTES) {
        base64_encode_group(data + at, length - at, out->pending.items + out->pending.count);
        out->pending.count += BASE64_GROUP_DIGITS;
    }
    svg_put(out, "\"");
}

typedef struct {
    job_context *job;
    vector_bytes bytes;
} png_file;

static bool append(void *user, const void *data, size_t length) {
    png_file *file = user;
    return vector_append(file->job, &file->bytes, data, length);
}

/* Overwrites the pixels. */
static void put_png(const svg_target *target, const image_bitmap *pixels) {
    for (int y = 0; target->is_white && y < pixels->height; y++)
        for (int x = 0; x < pixels->width; x++)
            image_row(pixels, y)[x] = (image_row(pixels, y)[x] >> 24) * 0x01010101;
    png_file file = {.job = target->out->job};
    image_encoder *encoder = image_encoder_create(file.job, &(image_encoding){.width = pixels->width,
                                                                              .height = pixels->height,
                                                                              .is_opaque = pixels->is_opaque,
                                                                              .write = append,
                                                                              .user = &file});
    if (encoder)
        image_encoder_add(encoder, 0, pixels);
    if (image_encoder_finish(encoder))
        put_data_url(target->out, "png", (const uint8_t *)file.bytes.items, file.bytes.count);
    VECTOR_RELEASE(&file.bytes);
}

bool svg_create_layer(svg_writer *out, pixel_area area, image_format format, pixel_canvas *layer) {
    return image_check_size(out->job, (uint64_t)(area.x1 - area.x0), (uint64_t)(area.y1 - area.y0)) &&
           canvas_layer_create(&out->painter, area, format, layer);
}

void svg_put_layer(const svg_target *target, const pixel_canvas *layer) {
    svg_put(target->out, "<image");
    svg_put_area(target->out, pixel_canvas_area(layer));
    put_png(target, &layer->bitmap);
    svg_put(target->out, "/>\n");
}

static void define_image(const svg_target *target, const image_source *source, const image_bitmap *pixels,
                         size_t id) {
    svg_writer *out = target->out;
    pixel_canvas copy;
    svg_put(out, "<defs><image id=\"r%zu\" width=\"%d\" height=\"%d\"", id, source->width, source->height);
    if (image_source_jpeg_orientation(source) == 1 && !target->is_white) {
        put_data_url(out, "jpeg", source->data, source->length);
    } else if (canvas_layer_create(&out->painter, (pixel_area){0, 0, source->width, source->height},
                                   IMAGE_ARGB, &copy)) {
        for (int y = 0; y < pixels->height; y++)
            memcpy(image_row(&copy.bitmap, y), image_row(pixels, y),
                   (size_t)pixels->width * sizeof(uint32_t));
        copy.bitmap.is_opaque = pixels->is_opaque;
        put_png(target, &copy.bitmap);
        canvas_layer_release(&out->painter, &copy);
    }
    svg_put(out, "/></defs>\n");
}

void svg_put_image(const svg_target *target, const canvas_placement *placed) {
    const image_source *source = placed->node->image.source;
    const image_bitmap *pixels = image_source_pixels(target->out->job, source);
    if (!pixels)
        return;
    const uintptr_t key[] = {(uintptr_t)source, target->is_white};
    bool is_new;
    size_t id = svg_id_for(target->out, key, sizeof key, &is_new);
    if (is_new)
        define_image(target, source, pixels, id);
    svg_put(target->out, "<use xlink:href=\"#r%zu\"%s", id,
            placed->node->image.pixelated ? " image-rendering=\"optimizeSpeed\"" : "");
    svg_put_matrix(target->out, "transform", placed->to_device);
    svg_put(target->out, "/>\n");
}
