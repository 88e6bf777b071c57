/* png.c: reads PNG through libpng, which can report an error only by a long jump.
 * Unlike the other codecs it is linked, since cairo brings it into the process anyway. */
#include "lib/base/number.h"
#include "lib/image/decode/cicp.h"
#include "lib/image/decode/orientation.h"
#include "lib/image/decode/png_mend.h"
#include "lib/image/decode/reader.h"

#include <png.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    job_context *job;
    png_structp png;
    png_infop info;
    const uint8_t *at, *end;
    uint64_t rows_left; /* To be decoded, of all passes. */
    jmp_buf escape;
} png_reader;

static _Noreturn void on_error(png_structp png, const char *message) {
    png_reader *reader = png_get_error_ptr(png);
    /* Once every row is there, only a wrong checksum casts doubt on them. */
    if (reader->rows_left > 0 || png_get_io_state(png) & PNG_IO_CHUNK_CRC)
        job_fail(reader->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the PNG is damaged (%s)", message);
    longjmp(reader->escape, 1);
}

static void on_warning(png_structp png, const char *message) { /* About chunks that change no pixel. */
    (void)png, (void)message;
}

/* Reports a failed allocation, which libpng would treat as a damaged file or a chunk to skip. */
static png_voidp on_allocate(png_structp png, png_alloc_size_t size) {
    void *memory = malloc(size);
    if (!memory)
        job_out_of_memory(png_get_mem_ptr(png));
    return memory;
}

static void on_read(png_structp png, png_bytep out, size_t length) {
    png_reader *reader = png_get_io_ptr(png);
    if (!job_continue(reader->job) || length > (size_t)(reader->end - reader->at))
        on_error(png, "it is cut short");
    memcpy(out, reader->at, length);
    reader->at += length;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libpng sets the type. */
static void on_row(png_structp png, png_row_infop row, png_bytep samples) {
    (void)row, (void)samples;
    ((png_reader *)png_get_io_ptr(png))->rows_left--;
}

static uint64_t count_rows(const image_bitmap *bitmap, int passes) {
    if (passes == 1)
        return (uint64_t)bitmap->height;
    uint64_t rows = 0;
    for (int pass = 0; pass < passes; pass++)
        if (PNG_PASS_COLS((int64_t)bitmap->width, pass) > 0)
            rows += (uint64_t)PNG_PASS_ROWS((int64_t)bitmap->height, pass);
    return rows;
}

static bool is_near(image_chromaticity a, image_chromaticity b) {
    return fabs(a.x - b.x) < 0.002 && fabs(a.y - b.y) < 0.002;
}

/* Many tools write a gamma of 2.2 with sRGB's primaries, and mean sRGB. */
static image_calibration read_calibration(const png_reader *r) {
    static const image_calibration srgb = {2.2,        {0.3127, 0.329}, {0.64, 0.33},
                                           {0.3, 0.6}, {0.15, 0.06},    false};
    image_calibration c = srgb;
    double encoding_gamma = 0;
    if (png_get_valid(r->png, r->info, PNG_INFO_sRGB) || !png_get_gAMA(r->png, r->info, &encoding_gamma) ||
        encoding_gamma <= 0)
        return (image_calibration){0};
    c.gamma = 1 / encoding_gamma;
    png_get_cHRM(r->png, r->info, &c.white.x, &c.white.y, &c.red.x, &c.red.y, &c.green.x, &c.green.y,
                 &c.blue.x, &c.blue.y);
    bool means_srgb = fabs(c.gamma / srgb.gamma - 1) < 0.05 && is_near(c.white, srgb.white) &&
                      is_near(c.red, srgb.red) && is_near(c.green, srgb.green) && is_near(c.blue, srgb.blue);
    return means_srgb ? (image_calibration){0} : c;
}

/* Returns whether to go on to the pixels. */
static bool read_metadata(const png_reader *r, image_samples *out) {
    png_bytep bytes = NULL;
    png_uint_32 length = 0;
    if (png_get_eXIf_1(r->png, r->info, &length, &bytes))
        out->orientation = image_exif_orientation(bytes, length);
    if (out->wants_header_only)
        return false;
    png_unknown_chunkp kept = NULL;
    if (png_get_unknown_chunks(r->png, r->info, &kept) > 0) { /* cICP goes before the others (PNG §4.3). */
        if (image_cicp_calibration(kept->data, kept->size, &out->calibration))
            return true;
        job_warn(r->job, JOB_NOWHERE,
                 "a PNG's cICP colour space is HDR or unknown, and is ignored; save the image as sRGB");
    }
    png_charp name;
    int compression;
    if (png_get_iCCP(r->png, r->info, &name, &compression, &bytes, &length))
        return vector_append(r->job, &out->profile, bytes, length);
    out->calibration = read_calibration(r);
    return true;
}

static void read_pixels(png_reader *r, image_samples *out) {
    static const png_byte text_chunks[] = "tEXt\0zTXt\0iTXt\0sPLT"; /* Not worth inflating or keeping. */
    png_set_keep_unknown_chunks(r->png, PNG_HANDLE_CHUNK_NEVER, text_chunks, 4);
    /* Only libpng 1.6.45 and later know this chunk, so every version is told to hand it over as it is. */
    png_set_keep_unknown_chunks(r->png, PNG_HANDLE_CHUNK_ALWAYS, (png_const_bytep) "cICP", 1);
    png_set_user_limits(r->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); /* The job's limits rule. */
#ifdef PNG_IGNORE_ADLER32                                          /* Not in every build of libpng. */
    png_set_option(r->png, PNG_IGNORE_ADLER32, PNG_OPTION_ON);     /* Each chunk has its CRC. */
#endif
    png_set_option(r->png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON); /* Some encoders understate it. */
    png_set_read_fn(r->png, r, on_read);
    png_read_info(r->png, r->info);
    if (!image_samples_allocate(r->job, png_get_image_width(r->png, r->info),
                                png_get_image_height(r->png, r->info), out) ||
        !read_metadata(r, out))
        return;
    png_set_expand(r->png);
    png_set_scale_16(r->png);
    png_set_gray_to_rgb(r->png);
    png_set_add_alpha(r->png, 0xFF, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(r->png);
    r->rows_left = count_rows(&out->bitmap, passes);
    png_set_read_user_transform_fn(r->png, on_row);
    png_read_update_info(r->png, r->info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < out->bitmap.height && job_continue(r->job); y++)
            png_read_row(r->png, image_row_bytes(&out->bitmap, y), NULL);
}

static void read_guarded(png_reader *r, image_samples *out) {
    if (setjmp(r->escape))
        return;
    r->png =
        png_create_read_struct_2(PNG_LIBPNG_VER_STRING, r, on_error, on_warning, r->job, on_allocate, NULL);
    r->info = png_create_info_struct(r->png);
    if (r->info)
        read_pixels(r, out);
    else
        job_out_of_memory(r->job);
}

bool image_read_png(job_context *job, const uint8_t *data, size_t length, image_samples *out) {
    vector_bytes mended = {0};
    if (!out->wants_header_only && image_mend_png(job, data, length, &mended) && mended.count > 0) {
        data = (const uint8_t *)mended.items;
        length = mended.count;
    }
    png_reader reader = {.job = job, .at = data, .end = data + length, .rows_left = UINT64_MAX};
    read_guarded(&reader, out);
    VECTOR_RELEASE(&mended);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    return job_ok(job);
}
