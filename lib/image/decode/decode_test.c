/* Each file is made here, by hand or by the format's own library. */
#include "lib/image/decode/decode.h"

#include "lib/base/number.h"
#include "lib/base/vector.h"
#include "lib/image/bytes.h"

#include <criterion/criterion.h>
#include <gif_lib.h>
#include <lcms2.h>
#include <stdio.h>
#include <webp/encode.h>
#include <zlib.h>

#include <jpeglib.h>

static job_context job;
static vector_bytes file, profile;
static image_bitmap image;
static int warnings;

static void count_warning(void *user, const job_message *message) {
    (void)user;
    warnings += message->code == JOB_OK;
}

static void set_up(void) {
    job_init(&job);
    job.report = count_warning;
}

static void tear_down(void) {
    VECTOR_RELEASE(&file);
    VECTOR_RELEASE(&profile);
    image_bitmap_release(&image);
    job_release(&job);
}

TestSuite(decode, .init = set_up, .fini = tear_down);

#define BYTES(literal) literal, sizeof(literal) - 1
#define TURNED_RIGHT "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0" /* Exif orientation 6. */

static void add(const void *data, size_t length) {
    cr_assert(vector_append(NULL, &file, data, length));
}

static void decode(int width, int height) {
    image_bitmap_release(&image);
    cr_assert(image_is_raster(file.items, file.count));
    cr_assert(image_decode(&job, file.items, file.count, &image), "%s", job.failure.text);
    cr_assert(image.width == width && image.height == height);
}

static void expect_pixel(int x, int y, uint32_t expected, int tolerance) {
    uint32_t actual = image_row(&image, y)[x];
    for (int shift = 0; shift < 32; shift += 8)
        cr_expect_leq(abs((int)(actual >> shift & 0xFF) - (int)(expected >> shift & 0xFF)), tolerance,
                      "%08X is not %08X", actual, expected);
}

static job_code outcome(size_t length, uint64_t pixel_limit) {
    job_context attempt;
    job_init(&attempt);
    attempt.limits.pixels = pixel_limit;
    image_bitmap bitmap;
    image_decode(&attempt, file.items, length, &bitmap);
    image_bitmap_release(&bitmap);
    job_release(&attempt);
    return job_status(&attempt);
}

/* `spare` bytes at the file's end hold no pixel. */
static void expect_limits_and_damage_are_noticed(size_t spare) {
    uint64_t pixels = (uint64_t)image.width * (uint64_t)image.height;
    cr_expect_eq(outcome(file.count, pixels), JOB_OK);
    cr_expect_eq(outcome(file.count, pixels - 1), JOB_ERROR_LIMIT);
    for (size_t length = 0; length < file.count - spare; length++)
        cr_assert_eq(outcome(length, pixels), JOB_ERROR_FORMAT, "cut to %zu of %zu bytes", length,
                     file.count);
}

/* ---- Profiles ---- */

static void keep_profile(cmsHPROFILE made) {
    cmsUInt32Number length = 0;
    cr_assert(cmsSaveProfileToMem(made, NULL, &length) && VECTOR_RESERVE(NULL, &profile, length));
    cmsSaveProfileToMem(made, profile.items, &length);
    profile.count = length;
    cmsCloseProfile(made);
}

/* In linear light, the level 128 is sRGB's 188: 1.055 * (128 / 255)^(1 / 2.4) - 0.055. */
static void make_linear_profile(bool is_grey) {
    cmsToneCurve *line = cmsBuildGamma(NULL, 1);
    cmsCIExyY white = {0.3127, 0.329, 1};
    cmsCIExyYTRIPLE primaries = {{0.64, 0.33, 1}, {0.3, 0.6, 1}, {0.15, 0.06, 1}};
    keep_profile(is_grey ? cmsCreateGrayProfile(cmsD50_xyY(), line)
                         : cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){line, line, line}));
    cmsFreeToneCurve(line);
}

/* ---- PNG ---- */

static void add_be32(size_t value) {
    uint8_t bytes[4];
    bytes_store_be32(bytes, (uint32_t)value);
    add(bytes, 4);
}

static void add_png_chunk(const char *type, const void *data, size_t length) {
    add_be32(length);
    add(type, 4);
    add(data, length);
    add_be32(crc32_z(0, (Bytef *)file.items + file.count - length - 4, length + 4));
}

static void begin_png(uint32_t width, uint8_t height, uint8_t depth, uint8_t color_type, bool interlaced) {
    file.count = 0;
    add(BYTES("\x89PNG\r\n\x1A\n"));
    uint8_t header[13] = {[7] = height, depth, color_type, 0, 0, interlaced};
    bytes_store_be32(header, width);
    add_png_chunk("IHDR", header, sizeof header);
}

/* After `lead` bytes, which an iCCP chunk needs for its name. */
static void add_packed_chunk(const char *type, size_t lead, const void *data, size_t length) {
    Bytef packed[2000] = {'p'};
    uLongf packed_length = sizeof packed - lead;
    cr_assert_eq(compress2(packed + lead, &packed_length, data, length, Z_NO_COMPRESSION), Z_OK);
    add_png_chunk(type, packed, lead + packed_length);
}

Test(decode, png_with_a_palette) {
    begin_png(2, 1, 1, 3, false);
    add_png_chunk("PLTE", BYTES("\xFF\0\0\0\0\xFF"));
    add_png_chunk("tRNS", BYTES("\x80"));
    add_packed_chunk("IDAT", 0, BYTES("\0\x40"));
    decode(2, 1);
    expect_pixel(0, 0, 0x80800000, 0);
    expect_pixel(1, 0, 0xFF0000FF, 0);
    cr_expect_not(image.is_opaque);
    expect_limits_and_damage_are_noticed(0);
}

Test(decode, png_of_one_vast_row_counts_its_working_rows) {
    begin_png(200000000, 1, 1, 0, false);
    add_packed_chunk("IDAT", 0, BYTES("\0"));
    cr_expect_eq(outcome(file.count, job_default_limits.pixels), JOB_ERROR_LIMIT);
}

Test(decode, png_interlaced_in_16_bit_grey_and_turned) {
    begin_png(2, 1, 16, 0, true);
    add_png_chunk("eXIf", BYTES(TURNED_RIGHT));
    add_packed_chunk("IDAT", 0, BYTES("\0\x20\x20\0\xF0\xF0"));
    decode(1, 2);
    expect_pixel(0, 0, 0xFF202020, 0);
    expect_pixel(0, 1, 0xFFF0F0F0, 0);
    cr_expect(image.is_opaque);
}

Test(decode, png_gamma_counts_unless_it_means_srgb) {
    const char *const gammas[] = {"\0\x01\x86\xA0", "\0\0\xB1\x8F"}; /* 1 and 1 / 2.2. */
    for (int i = 0; i < 2; i++) {
        begin_png(1, 1, 8, 2, false);
        add_png_chunk("gAMA", gammas[i], 4);
        add_packed_chunk("IDAT", 0, BYTES("\0\x80\0\xFF"));
        decode(1, 1);
        expect_pixel(0, 0, i == 0 ? 0xFFBC00FF : 0xFF8000FF, 1);
    }
}

static void decode_with_cicp(const char *codes) {
    begin_png(1, 1, 8, 2, false);
    add_png_chunk("gAMA", "\0\x01\x86\xA0", 4);
    add_png_chunk("cICP", codes, 4);
    add_packed_chunk("IDAT", 0, BYTES("\0\xC8\x64\x32"));
    decode(1, 1);
}

/* By the matrices of CSS Color 4, Display P3's (200, 100, 50) is sRGB's (215, 93, 31). */
Test(decode, png_cicp_goes_before_gamma) {
    decode_with_cicp("\x01\x0D\0\x01");
    expect_pixel(0, 0, 0xFFC86432, 0);
    decode_with_cicp("\x0C\x0D\0\x01");
    expect_pixel(0, 0, 0xFFD75D1F, 1);
    cr_expect_eq(warnings, 0);
}

Test(decode, png_in_hdr_warns_and_falls_back) {
    decode_with_cicp("\x09\x10\0\x01");
    expect_pixel(0, 0, 0xFFE5A87A, 1);
    cr_expect_eq(warnings, 1);
}

Test(decode, png_with_a_grey_profile_keeps_its_alpha) {
    make_linear_profile(true);
    begin_png(2, 1, 8, 4, false);
    add_packed_chunk("iCCP", 3, profile.items, profile.count);
    add_packed_chunk("IDAT", 0, BYTES("\0\x80\xFF\x80\x80"));
    decode(2, 1);
    expect_pixel(0, 0, 0xFFBCBCBC, 1);
    expect_pixel(1, 0, 0x805E5E5E, 1);
}

/* ---- JPEG ---- */

/* 16 by 8 pixels: the left half in one colour, the right in another. */
static void make_jpeg(J_COLOR_SPACE space, int channels, const char *colors, bool fancy) {
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct codec = {.err = jpeg_std_error(&errors)};
    unsigned char *data = NULL, row[16 * 4];
    unsigned long length = 0;
    jpeg_create_compress(&codec);
    jpeg_mem_dest(&codec, &data, &length);
    codec.image_width = 16, codec.image_height = 8;
    codec.in_color_space = space, codec.input_components = channels;
    jpeg_set_defaults(&codec);
    jpeg_set_quality(&codec, 100, TRUE);
    codec.comp_info[0].h_samp_factor = codec.comp_info[0].v_samp_factor = 1;
    if (fancy)
        jpeg_simple_progression(&codec);
    jpeg_start_compress(&codec, TRUE);
    if (fancy)
        jpeg_write_marker(&codec, JPEG_APP0 + 1, (const JOCTET *)BYTES("Exif\0\0" TURNED_RIGHT));
    if (profile.count > 0)
        jpeg_write_icc_profile(&codec, (const JOCTET *)profile.items, (unsigned)profile.count);
    for (int i = 0; i < 16 * channels; i++)
        row[i] = (unsigned char)colors[i / (8 * channels) * channels + i % channels];
    for (int y = 0; y < 8; y++)
        jpeg_write_scanlines(&codec, &(JSAMPROW){row}, 1);
    jpeg_finish_compress(&codec);
    jpeg_destroy_compress(&codec);
    file.count = 0;
    add(data, length);
    free(data);
}

Test(decode, jpeg_in_grey) {
    make_jpeg(JCS_GRAYSCALE, 1, "\x20\xE0", false);
    decode(16, 8);
    expect_pixel(12, 4, 0xFFE0E0E0, 1);
    expect_limits_and_damage_are_noticed(2);
}

Test(decode, jpeg_progressive_turned_and_with_a_profile) {
    make_linear_profile(false);
    make_jpeg(JCS_RGB, 3, "\x80\x80\x80\xFF\x80\x80", true);
    decode(8, 16);
    expect_pixel(4, 4, 0xFFBCBCBC, 2);
    expect_pixel(4, 12, 0xFFFFBCBC, 2);
    cr_expect_eq(warnings, 0);
}

Test(decode, jpeg_cut_between_scans_warns) {
    make_jpeg(JCS_RGB, 3, "\x80\x80\x80\xFF\x80\x80", true);
    file.count -= 2; /* The end marker alone. */
    decode(8, 16);
    cr_expect_eq(warnings, 0);
    while (memcmp(file.items + file.count, "\xFF\xDA", 2) != 0)
        file.count--;
    decode(8, 16);
    cr_expect_eq(warnings, 1);
}

/* A first scan of one component out of three promises more, so libjpeg keeps every coefficient. */
Test(decode, jpeg_in_sequential_scans_counts_its_coefficients) {
    make_jpeg(JCS_RGB, 3, "\x80\x80\x80\x10\x10\x10", false);
    job.limits.layer_bytes = 1024; /* Enough for the pixels alone. */
    decode(16, 8);
    const char *scan = memmem(file.items, file.count, "\xFF\xDA", 2);
    cr_assert_not_null(scan);
    file.count = (size_t)(scan - file.items);
    add(BYTES("\xFF\xDA\0\x08\x01\x01\0\0\x3F\0"));
    image_bitmap_release(&image);
    cr_expect_not(image_decode(&job, file.items, file.count, &image));
    cr_expect_eq(job_status(&job), JOB_ERROR_LIMIT);
}

Test(decode, jpeg_with_an_srgb_profile_is_unchanged) {
    keep_profile(cmsCreate_sRGBProfile());
    make_jpeg(JCS_RGB, 3, "\x80\x80\x80\x10\x10\x10", false);
    decode(16, 8);
    expect_pixel(12, 4, 0xFF101010, 0);
}

Test(decode, jpeg_in_cmyk_passes_over_a_profile_for_rgb) {
    make_linear_profile(false);
    make_jpeg(JCS_CMYK, 4, "\0\xFF\xFF\xFF\xFF\xFF\0\x80", false);
    decode(16, 8);
    expect_pixel(4, 4, 0xFF00FFFF, 1);
    expect_pixel(12, 4, 0xFF808000, 1);
    cr_expect_eq(warnings, 1);
}

/* ---- GIF ---- */

static int on_gif_write(GifFileType *gif, const GifByteType *data, int length) {
    (void)gif;
    add(data, (size_t)length);
    return length;
}

Test(decode, gif_interlaced_offset_and_transparent) {
    ColorMapObject *colors =
        GifMakeMapObject(4, (GifColorType[]){{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {9, 9, 9}});
    GifFileType *gif = EGifOpen(NULL, on_gif_write, NULL);
    EGifSetGifVersion(gif, true);
    EGifPutScreenDesc(gif, 3, 2, 2, 0, colors);
    EGifPutComment(gif, "skipped");
    EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, "\1\0\0\3"); /* The index 3 is transparent. */
    EGifPutImageDesc(gif, 1, 1, 1, 4, true, NULL);
    EGifPutLine(gif, (GifPixelType[]){0, 1, 2, 3}, 4); /* The rows 0, 2, 1 and 3. */
    EGifCloseFile(gif, NULL);
    GifFreeMapObject(colors);
    decode(3, 5);
    const uint32_t column[] = {0, 0xFFFF0000, 0xFF0000FF, 0xFF00FF00, 0};
    for (int y = 0; y < 5; y++)
        expect_pixel(1, y, column[y], 0);
    expect_limits_and_damage_are_noticed(2);
}

/* ---- WebP ---- */

static void add_riff_header(const char *type, size_t length) {
    add(type, 4);
    add_be32(__builtin_bswap32((uint32_t)length));
}

Test(decode, webp_still_and_as_a_first_frame) {
    uint8_t *still = NULL;
    size_t length = WebPEncodeLosslessRGBA((const uint8_t *)"\x80\0\0\xFF\0\xFF\0\x80", 2, 1, 8, &still);
    add(still, length);
    decode(2, 1);
    expect_pixel(1, 0, 0x80008000, 0);
    expect_limits_and_damage_are_noticed(2);

    make_linear_profile(false);
    file.count = 0;
    add(BYTES("RIFF....WEBPVP8X\x0A\0\0\0\x32\0\0\0\3\0\0\2\0\0")); /* Profile, alpha, animation; 4 by 3. */
    add_riff_header("ICCP", profile.count);
    add(profile.items, profile.count);
    add(BYTES("ANIM\6\0\0\0\0\0\0\0\0\0"));
    add_riff_header("ANMF", 16 + length - 12);
    add(BYTES("\1\0\0\1\0\0\1\0\0\0\0\0\0\0\0\0")); /* At (2, 2); 2 by 1. */
    add(still + 12, length - 12);
    WebPFree(still);
    bytes_store_le32((uint8_t *)file.items + 4, (uint32_t)file.count - 8);
    decode(4, 3);
    expect_pixel(0, 0, 0, 0);
    expect_pixel(2, 2, 0xFFBC0000, 1);
    expect_pixel(3, 2, 0x80008000, 1);
}

Test(decode, other_content_is_no_raster) {
    cr_expect_not(image_is_raster(BYTES("<svg/>")));
    cr_expect_not(image_is_raster(BYTES("RIFF....WAVEfmt ")));
}
