#include "tools/command/compare/pixmap.h"

#include "tools/command/support/save.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNATURE_BYTES = 8 };

static bool check_size(uint32_t width, uint32_t height, const reticle_options *options, message_log *log) {
    uint64_t limit = options->max_pixels ? options->max_pixels : job_default_limits.pixels;
    return (uint64_t)width * height <= limit ||
           messages_error(log, NULL, "%u by %u is past the limit of %ju pixels; raise it with --max-pixels",
                          width, height, (uintmax_t)limit);
}

bool pixmap_create(pixmap *image, uint32_t width, uint32_t height, message_log *log) {
    *image = (pixmap){width, height, calloc(height, (size_t)width * PIXMAP_CHANNELS)};
    return image->pixels || messages_error(log, NULL, "out of memory for %u by %u pixels", width, height);
}

bool pixmap_paint(pixmap *image, command_drawing *drawing) {
    if (!drawing_lay_out(drawing))
        return false;
    const reticle_picture_info *info = reticle_picture_get_info(drawing->picture);
    if (!check_size(info->width, info->height, &drawing->options, drawing->log) ||
        !pixmap_create(image, info->width, info->height, drawing->log))
        return false;
    reticle_status status =
        reticle_picture_render(drawing->picture, image->pixels, (size_t)image->width * PIXMAP_CHANNELS,
                               RETICLE_RGBA, &drawing->options);
    return messages_check(drawing->log, status) && drawing_check_strict(drawing);
}

/* libpng reads the PNGs, so that a comparison also checks the library's own writer. */
static bool decode_png(pixmap *image, const file_bytes *bytes, const reticle_options *options,
                       message_log *log) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    bool is_decoded = png_image_begin_read_from_memory(&png, bytes->data, bytes->length) &&
                      check_size(png.width, png.height, options, log) &&
                      pixmap_create(image, png.width, png.height, log);
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    is_decoded = is_decoded && png_image_finish_read(&png, NULL, image->pixels, 0, NULL);
    if (PNG_IMAGE_FAILED(png))
        messages_error(log, NULL, "the PNG is damaged: %s", png.message);
    if (!is_decoded)
        pixmap_release(image);
    png_image_free(&png);
    return is_decoded;
}

bool pixmap_load_png(pixmap *image, const char *path, const reticle_options *options, message_log *log) {
    file_bytes bytes;
    if (!files_read(path, &bytes))
        return messages_error(log, path, "cannot read: %s", strerror(errno));
    bool is_loaded = decode_png(image, &bytes, options, log);
    free(bytes.data);
    return is_loaded;
}

static bool is_png(const void *data, size_t length) {
    return length >= SIGNATURE_BYTES && png_sig_cmp(data, 0, SIGNATURE_BYTES) == 0;
}

/* Whether to let the library open the path. False for a PNG, and for stdin or a pipe, which can be read only
 * once and so cannot be sniffed first. */
static bool is_svg_file(const char *path) {
    if (!path || file_status_at(path).kind != FILE_REGULAR)
        return path && !files_exists(path);
    uint8_t start[SIGNATURE_BYTES];
    FILE *file = fopen(path, "re");
    size_t length = file ? fread(start, 1, sizeof start, file) : 0;
    if (file)
        fclose(file);
    return !is_png(start, length);
}

static bool load_bytes(pixmap *image, command_drawing *drawing, const char *path) {
    message_log *log = drawing->log;
    file_bytes bytes;
    if (!(path ? files_read(path, &bytes)
               : files_read_handle(FILE_STDIN, job_default_limits.input_bytes, drawing->options.deadline,
                                   &bytes)))
        return messages_error(log, NULL, "cannot read: %s", strerror(errno));
    bool is_loaded = is_png(bytes.data, bytes.length)
                         ? decode_png(image, &bytes, &drawing->options, log)
                         : drawing_load_bytes(drawing, log->file, bytes.data, bytes.length) &&
                               pixmap_paint(image, drawing);
    free(bytes.data);
    return is_loaded;
}

bool pixmap_load(pixmap *image, const command_renderer *renderer, const char *operand, message_log *log) {
    *image = (pixmap){0};
    const char *former_file = log->file;
    input_name input = input_parse(operand);
    log->file = input.path ? operand : "stdin";
    command_drawing drawing;
    drawing_begin(&drawing, renderer, log);
    bool is_loaded = is_svg_file(input.path)
                         ? drawing_load(&drawing, operand) && pixmap_paint(image, &drawing)
                         : load_bytes(image, &drawing, input.path);
    drawing_end(&drawing);
    input_release(&input);
    log->file = former_file;
    return is_loaded;
}

bool pixmap_extend(pixmap *image, uint32_t width, uint32_t height, message_log *log) {
    if (width <= image->width && height <= image->height)
        return true;
    pixmap larger;
    if (!pixmap_create(&larger, width > image->width ? width : image->width,
                       height > image->height ? height : image->height, log))
        return false;
    for (size_t y = 0; y < image->height; y++)
        memcpy(pixmap_at(&larger, 0, y), pixmap_at(image, 0, y), (size_t)image->width * PIXMAP_CHANNELS);
    pixmap_release(image);
    *image = larger;
    return true;
}

void pixmap_flatten(pixmap *image) {
    for (uint8_t *pixel = image->pixels, *end = pixmap_at(image, 0, image->height); pixel < end;
         pixel += PIXMAP_CHANNELS) {
        for (int c = 0; c < PIXMAP_ALPHA; c++)
            pixel[c] = (uint8_t)(255 - ((255 - pixel[c]) * pixel[PIXMAP_ALPHA] + 127) / 255);
        pixel[PIXMAP_ALPHA] = 255;
    }
}

bool pixmap_encode(const pixmap *image, file_bytes *png, message_log *log) {
    png_image header = {.version = PNG_IMAGE_VERSION,
                        .width = image->width,
                        .height = image->height,
                        .format = PNG_FORMAT_RGBA,
                        .flags = PNG_IMAGE_FLAG_FAST};
    string_builder bytes;
    bool is_encoded = png_image_write_to_stdio(&header, string_begin(&bytes), 0, image->pixels, 0, NULL);
    png->data = string_end(&bytes);
    png->length = bytes.length;
    return is_encoded || messages_error(log, NULL, "cannot make a PNG: %s", header.message);
}

bool pixmap_save(const pixmap *image, const char *path, message_log *log) {
    file_bytes png;
    bool is_saved = pixmap_encode(image, &png, log) && save_bytes(path, png.data, png.length, log);
    free(png.data);
    return is_saved;
}

void pixmap_release(pixmap *image) {
    free(image->pixels);
    *image = (pixmap){0};
}
