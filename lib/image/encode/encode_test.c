#include "lib/image/encode/encode.h"

#include "lib/base/number.h"
#include "lib/base/pool.h"
#include "lib/base/vector.h"
#include "lib/image/decode/decode.h"

#include <criterion/criterion.h>
#include <png.h>

static job_context job;
static vector_bytes file;
static size_t disk_size;

static void set_up(void) {
    job_init(&job);
    disk_size = SIZE_MAX;
}

static void tear_down(void) {
    VECTOR_RELEASE(&file);
    job_release(&job);
}

TestSuite(encode, .init = set_up, .fini = tear_down);

static bool append(void *user, const void *data, size_t length) {
    return file.count + length <= disk_size && vector_append(NULL, user, data, length);
}

typedef uint32_t picture_fn(uint32_t x, uint32_t y);

static uint32_t translucent_blocks(uint32_t x, uint32_t y) {
    return (x / 9 + y / 7) % 3 ? 0x80400020 : (x + y) % 50 ? 0 : 0xFF123456;
}

static uint32_t shading(uint32_t x, uint32_t y) {
    return 0xFF000000 | (x * x / 997 % 128 + y / 4) << 16 | (x / 8 % 128 + y / 3) << 8 |
           (x * y / 1500 & 0xFF);
}

static uint32_t stripes(uint32_t x, uint32_t y) {
    (void)y;
    return 0xFF000000 | x * x * 2654435761U >> 8;
}

static uint32_t noise(uint32_t x, uint32_t y) {
    return stripes((x + y * 5003) * 2654435761U >> 5, 0);
}

static bool encode(image_encoding encoding, picture_fn *picture, int band_height, bool upwards) {
    encoding.write = append;
    encoding.user = &file;
    file.count = 0;
    image_encoder *encoder = image_encoder_create(&job, &encoding);
    int bands = (encoding.height + band_height - 1) / band_height;
    for (int i = 0; encoder && i < bands; i++) {
        int top = (upwards ? bands - 1 - i : i) * band_height;
        image_bitmap band;
        cr_assert(image_bitmap_create(&job, encoding.width, int_min(band_height, encoding.height - top),
                                      IMAGE_ARGB, &band));
        for (int y = 0; y < band.height; y++)
            for (int x = 0; x < band.width; x++)
                image_row(&band, y)[x] = picture((uint32_t)x, (uint32_t)(top + y));
        image_encoder_add(encoder, top, &band);
        image_bitmap_release(&band);
    }
    return image_encoder_finish(encoder);
}

static int largest_error(picture_fn *picture, uint32_t more_white) {
    image_bitmap back;
    cr_assert(image_decode(&job, file.items, file.count, &back), "%s", job.failure.text);
    int largest = 0;
    for (int y = 0; y < back.height; y++) {
        for (int x = 0; x < back.width; x++) {
            uint32_t a = image_row(&back, y)[x], b = picture((uint32_t)x, (uint32_t)y);
            for (b += more_white * (~b >> 24); a || b; a >>= 8, b >>= 8)
                largest = int_max(largest, abs((int)(a & 0xFF) - (int)(b & 0xFF)));
        }
    }
    image_bitmap_release(&back);
    return largest;
}

/* Unlike image_decode(), this reads to the end and checks every sum. */
static bool libpng_accepts_the_file(void) {
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&image, file.items, file.count))
        return false;
    void *pixels = malloc((size_t)image.width * image.height * 4);
    bool ok = png_image_finish_read(&image, NULL, pixels, 0, NULL) && !image.warning_or_error;
    free(pixels);
    return ok;
}

static bool file_holds(const char *bytes, size_t length) {
    return memmem(file.items, file.count, bytes, length) != NULL;
}
#define FILE_HOLDS(literal) file_holds(literal, sizeof(literal) - 1)

Test(encode, png_keeps_every_pixel) {
    picture_fn *const pictures[] = {translucent_blocks, shading, stripes, noise};
    const int band_heights[] = {1, 48, 150};
    for (size_t i = 0; i < COUNT_OF(pictures) * 9; i++) {
        picture_fn *picture = pictures[i / 9];
        image_encoding encoding = {.width = 301, .height = 145, .effort = (image_effort)(i % 3)};
        encoding.is_opaque = picture != translucent_blocks && i % 2;
        cr_assert(encode(encoding, picture, band_heights[i / 3 % 3], false));
        cr_expect(libpng_accepts_the_file(), "case %zu", i);
        cr_expect_eq(largest_error(picture, 0), 0, "case %zu", i);
    }
}

Test(encode, png_takes_extreme_shapes) {
    const int sizes[][2] = {{1, 1}, {1, 3000}, {300000, 2}, {3000, 300}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        cr_assert(encode((image_encoding){.width = sizes[i][0], .height = sizes[i][1]}, shading, 200, false));
        cr_expect(libpng_accepts_the_file());
        cr_expect_eq(largest_error(shading, 0), 0);
    }
}

Test(encode, the_order_of_bands_changes_no_byte) {
    image_encoding encoding = {.width = 400, .height = 200};
    cr_assert(encode(encoding, shading, 32, false));
    vector_bytes downwards = file;
    file = (vector_bytes){0};
    cr_assert(encode(encoding, shading, 32, true));
    cr_expect(file.count == downwards.count && memcmp(file.items, downwards.items, file.count) == 0);
    VECTOR_RELEASE(&downwards);
}

enum { WIDE = 1 << 20 };

static void add_row(void *encoder, size_t y, int worker) {
    (void)worker;
    image_bitmap row;
    if (!image_bitmap_create(&job, WIDE, 1, IMAGE_ARGB, &row))
        return;
    image_row(&row, 0)[0] = 0xFF000000 | (uint32_t)y << 16;
    image_encoder_add(encoder, (int)y, &row);
    image_bitmap_release(&row);
}

Test(encode, bands_from_many_threads_are_written_in_order) {
    enum { ROWS = 12 };
    job.threads = 8;
    image_encoding encoding = {
        .format = IMAGE_FILE_RGBA, .width = WIDE, .height = ROWS, .write = append, .user = &file};
    image_encoder *encoder = image_encoder_create(&job, &encoding);
    pool_run(&job, job.threads, ROWS, add_row, encoder);
    cr_assert(image_encoder_finish(encoder));
    for (size_t y = 0; y < ROWS; y++)
        cr_expect_eq(file.items[y * WIDE * 4], (char)y);
}

Test(encode, a_band_may_refer_to_the_row_above_it) {
    cr_assert(encode((image_encoding){.width = 2000, .height = 320}, stripes, 32, true));
    cr_expect_lt(file.count, 2 * 2000 * 4); /* Only the first row is noise. */
}

Test(encode, png_has_its_chunks) {
    const char *const text[] = {"Title", "plain", "Thumb::URI", "\xC3\xA9", NULL};
    image_encoding encoding = {
        .width = 2, .height = 3, .is_opaque = true, .dpi_x = 96, .dpi_y = 254, .text = text};
    cr_assert(encode(encoding, shading, 8, false));
    cr_expect(FILE_HOLDS("IHDR\0\0\0\2\0\0\0\3\x08\x02\0\0\0"));
    cr_expect(FILE_HOLDS("\1sRGB\0"));
    cr_expect(FILE_HOLDS("pHYs\0\0\x0E\xC4\0\0\x27\x10\1")); /* 3,780 and 10,000 to the metre. */
    cr_expect(FILE_HOLDS("tEXtTitle\0plain"));
    cr_expect(FILE_HOLDS("iTXtThumb::URI\0\0\0\0\0\xC3\xA9"));
    encoding.text = (const char *const[]){"", "no key", NULL};
    cr_expect_not(encode(encoding, shading, 8, false));
    cr_expect_eq(job_status(&job), JOB_ERROR_ARGUMENT);
}

Test(encode, jpeg_is_on_white) {
    image_encoding encoding = {
        .format = IMAGE_FILE_JPEG, .width = 700, .height = 300, .quality = 100, .dpi_x = 300, .dpi_y = 72};
    cr_assert(encode(encoding, translucent_blocks, 37, true));
    cr_expect_leq(largest_error(translucent_blocks, 0x01010101), 4);
    cr_expect(FILE_HOLDS("JFIF\0\1\1\1\x01\x2C\0\x48"));
}

Test(encode, webp_is_lossless_without_a_quality) {
    image_encoding encoding = {.format = IMAGE_FILE_WEBP, .width = 90, .height = 70};
    cr_assert(encode(encoding, translucent_blocks, 16, true));
    cr_expect_eq(largest_error(translucent_blocks, 0), 0);
    encoding.quality = 90;
    cr_assert(encode(encoding, shading, 16, false));
    cr_expect(FILE_HOLDS("WEBPVP8 "));
    cr_expect_leq(largest_error(shading, 0), 8);
}

Test(encode, rgba_is_not_premultiplied) {
    cr_assert(encode((image_encoding){.format = IMAGE_FILE_RGBA, .width = 1, .height = 8}, translucent_blocks,
                     3, true));
    cr_assert_eq(file.count, 32);
    cr_expect_arr_eq(file.items, "\x12\x34\x56\xFF", 4);
    cr_expect_arr_eq(file.items + 28, "\x80\x00\x40\x80", 4);
}

Test(encode, a_failed_write_fails_the_job) {
    disk_size = 100;
    for (int format = IMAGE_FILE_PNG; format <= IMAGE_FILE_RGBA; format++) {
        cr_expect_not(
            encode((image_encoding){.format = (image_file_format)format, .width = 400, .height = 200}, noise,
                   50, true));
        cr_expect_eq(job_status(&job), JOB_ERROR_IO, "format %d", format);
        job_release(&job);
        job_init(&job);
    }
}

Test(encode, sizes_that_a_format_cannot_hold_are_refused) {
    const image_encoding encodings[] = {{.format = IMAGE_FILE_JPEG, .width = 65501, .height = 1},
                                        {.format = IMAGE_FILE_WEBP, .width = 1, .height = 16384},
                                        {.format = IMAGE_FILE_PNG, .width = 0, .height = 1}};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        cr_expect_null(image_encoder_create(&job, &encodings[i]));
        cr_expect_eq(job_status(&job), JOB_ERROR_SIZE);
        job_release(&job);
        job_init(&job);
    }
}

Test(encode, a_missing_band_is_an_error) {
    cr_expect_not(
        image_encoder_finish(image_encoder_create(&job, &(image_encoding){.width = 1, .height = 1})));
    cr_expect_eq(job_status(&job), JOB_ERROR_ARGUMENT);
}
