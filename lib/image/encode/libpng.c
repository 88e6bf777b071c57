/* libpng.c: writes a PNG file the plain way, through libpng on one thread. png.c is the fast way. */
#include "lib/image/encode/writer.h"

#include <png.h>
#include <string.h>

typedef struct {
    png_structp png;
    png_infop info;
} libpng_state;

/* libpng leaves a failed call by longjmp(), so each function below that calls it sets the target first. */
static void on_error(png_structp png, png_const_charp message) {
    image_output *output = png_get_error_ptr(png);
    job_fail(output->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "libpng cannot write the picture: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message;
}

static void on_write(png_structp png, png_bytep data, size_t length) {
    if (!image_output_write(png_get_io_ptr(png), data, length))
        png_longjmp(png, 1);
}

static void on_flush(png_structp png) {
    (void)png;
}

static void write_header(image_output *output, png_structp png, png_infop info) {
    static const int levels[] = {
        [IMAGE_EFFORT_DEFAULT] = 6, [IMAGE_EFFORT_FAST] = 1, [IMAGE_EFFORT_BEST] = 9};
    const image_encoding *encoding = &output->encoding;
    png_set_write_fn(png, output, on_write, on_flush);
    png_set_user_limits(png, IMAGE_LONGEST_SIDE, IMAGE_LONGEST_SIDE);
    png_set_compression_level(png, levels[encoding->effort]);
    png_set_IHDR(png, info, (png_uint_32)encoding->width, (png_uint_32)encoding->height, 8,
                 encoding->is_opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGB_ALPHA, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (encoding->dpi_x > 0 && encoding->dpi_y > 0)
        png_set_pHYs(png, info, image_png_per_metre(encoding->dpi_x), image_png_per_metre(encoding->dpi_y),
                     PNG_RESOLUTION_METER);
    for (const char *const *pair = encoding->text; pair && pair[0] && pair[1]; pair += 2) {
        if (!image_png_check_key(output->job, pair[0]))
            return;
        png_text text = {.compression = image_png_is_ascii(pair[1]) ? PNG_TEXT_COMPRESSION_NONE
                                                                    : PNG_ITXT_COMPRESSION_NONE,
                         .key = (png_charp)pair[0],
                         .text = (png_charp)pair[1]};
        png_set_text(png, info, &text, 1);
    }
    png_write_info(png, info);
}

static bool open_png(image_output *output) {
    libpng_state *state = output->state = budget_zeroed(output->job, 1, sizeof *state);
    if (!state ||
        !(state->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, output, on_error, on_warning)) ||
        !(state->info = png_create_info_struct(state->png)))
        return job_out_of_memory(output->job);
    if (setjmp(png_jmpbuf(state->png)) == 0)
        write_header(output, state->png, state->info);
    return job_ok(output->job);
}

static bool prepare_png(const image_output *output, const image_bitmap *band, image_piece *piece) {
    return image_piece_copy_rows(output->job, band, output->encoding.is_opaque ? 3 : 4, piece);
}

static void write_rows(png_structp png, const image_piece *piece) {
    size_t stride = piece->bytes.count / (size_t)piece->height;
    for (size_t at = 0; at < piece->bytes.count; at += stride)
        png_write_row(png, (png_const_bytep)piece->bytes.items + at);
}

static bool write_png(image_output *output, image_piece *piece) {
    libpng_state *state = output->state;
    if (setjmp(png_jmpbuf(state->png)) == 0)
        write_rows(state->png, piece);
    return job_ok(output->job);
}

static bool finish_png(image_output *output) {
    libpng_state *state = output->state;
    if (setjmp(png_jmpbuf(state->png)) == 0)
        png_write_end(state->png, NULL);
    return job_ok(output->job);
}

static void close_png(image_output *output) {
    libpng_state *state = output->state;
    png_destroy_write_struct(&state->png, &state->info);
    budget_free(state);
}

const image_writer image_libpng_writer = {open_png, prepare_png, write_png, finish_png, close_png};
