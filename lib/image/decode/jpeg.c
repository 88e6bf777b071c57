/* jpeg.c: reads JPEG through libjpeg-turbo. */
#include "lib/image/jpeg.h"
#include "lib/image/decode/orientation.h"
#include "lib/image/decode/reader.h"

#include <string.h>

/* clang-format off */
#define JPEG_READ_FUNCTIONS(X) \
    X(jpeg_std_error) X(jpeg_CreateDecompress) X(jpeg_destroy_decompress) X(jpeg_mem_src) \
    X(jpeg_save_markers) X(jpeg_read_header) X(jpeg_read_icc_profile) X(jpeg_start_decompress) \
    X(jpeg_read_scanlines)
/* clang-format on */

enum {
    EXIF_MARKER = JPEG_APP0 + 1,
    ICC_MARKER = JPEG_APP0 + 2,
    MOST_SCANS = 256, /* Real files have about ten. A scan of a few bytes costs a pass over the picture. */
};

typedef struct {
    struct {
        JPEG_READ_FUNCTIONS(LIBRARY_POINTER)
    } call;
    image_jpeg_errors errors;
    struct jpeg_progress_mgr progress;
    struct jpeg_decompress_struct codec;
} jpeg_reader;

static void on_progress(j_common_ptr codec) {
    image_jpeg_errors *errors = image_jpeg_errors_of(codec);
    if (((j_decompress_ptr)codec)->input_scan_number > MOST_SCANS)
        job_fail(errors->job, JOB_ERROR_FORMAT, JOB_NOWHERE, "the JPEG has more than %d scans", MOST_SCANS);
    if (!job_continue(errors->job))
        longjmp(errors->escape, 1);
}

static bool read_metadata(jpeg_reader *r, image_samples *out) {
    static const char exif[] = "Exif\0";
    for (jpeg_saved_marker_ptr at = r->codec.marker_list; at && out->orientation == 0; at = at->next)
        if (at->marker == EXIF_MARKER && at->data_length > sizeof exif &&
            memcmp(at->data, exif, sizeof exif) == 0)
            out->orientation = image_exif_orientation(at->data + sizeof exif, at->data_length - sizeof exif);
    JOCTET *profile = NULL;
    unsigned length = 0;
    if (r->call.jpeg_read_icc_profile(&r->codec, &profile, &length))
        vector_append(r->errors.job, &out->profile, profile, length);
    free(profile);
    return job_ok(r->errors.job);
}

/* A file of several scans, progressive or not, keeps a 16-bit coefficient for each sample until the last. */
static bool check_coefficient_memory(job_context *job, const struct jpeg_decompress_struct *codec) {
    bool has_several_scans = codec->progressive_mode || codec->comps_in_scan < codec->num_components;
    uint64_t bytes = 0;
    for (int i = 0; has_several_scans && i < codec->num_components; i++)
        bytes += (uint64_t)codec->comp_info[i].width_in_blocks * codec->comp_info[i].height_in_blocks *
                 sizeof(JBLOCK);
    return bytes + (uint64_t)codec->image_width * codec->image_height * 4 <=
               budget_room(job, BUDGET_IMAGES) ||
           job_exceed(job, JOB_MAX_LAYER_BYTES, JOB_NOWHERE,
                      "a JPEG of %u by %u pixels is past the memory limit", codec->image_width,
                      codec->image_height);
}

static bool has_every_scan(const struct jpeg_decompress_struct *codec) {
    for (int i = 0; i < codec->num_components; i++) {
        if (!codec->comp_info[i].quant_table) /* It is set by the component's first scan. */
            return false;
        for (int k = 0; codec->coef_bits && k < DCTSIZE2; k++)
            if (codec->coef_bits[i][k] != 0)
                return false;
    }
    return true;
}

/* libjpeg takes an end between two scans, or inside an arithmetic code, for the end of the picture. A file
 * that lacks only its end marker has lost nothing. */
static void warn_if_cut_short(const jpeg_reader *r) {
    if (r->errors.ran_out && (r->codec.arith_code || !has_every_scan(&r->codec)))
        job_warn(r->errors.job, JOB_NOWHERE,
                 "a JPEG is cut short, so it lacks detail or colour; link to the whole file");
}

static void read_pixels(jpeg_reader *r, image_samples *out) {
    struct jpeg_decompress_struct *codec = &r->codec;
    job_context *job = r->errors.job;
    if (!image_check_size(job, codec->image_width, codec->image_height) ||
        !check_coefficient_memory(job, codec) ||
        !image_samples_allocate(job, codec->image_width, codec->image_height, out) ||
        !read_metadata(r, out) || out->wants_header_only)
        return;
    /* Inks come inverted, as Adobe's programs write them and as browsers take them all to be. */
    out->is_cmyk = codec->jpeg_color_space == JCS_CMYK || codec->jpeg_color_space == JCS_YCCK;
    out->is_plain_jpeg = !out->is_cmyk && !codec->arith_code;
    codec->out_color_space = out->is_cmyk ? JCS_CMYK : JCS_EXT_RGBA;
    r->call.jpeg_start_decompress(codec);
    for (int y = 0; y < out->bitmap.height; y++)
        r->call.jpeg_read_scanlines(codec, &(JSAMPROW){image_row_bytes(&out->bitmap, y)}, 1);
    warn_if_cut_short(r);
}

static void read_guarded(jpeg_reader *r, const uint8_t *data, size_t length, image_samples *out) {
    if (setjmp(r->errors.escape))
        return;
    r->call.jpeg_CreateDecompress(&r->codec, JPEG_LIB_VERSION, sizeof r->codec);
    r->codec.progress = &r->progress;
    r->call.jpeg_mem_src(&r->codec, data, length);
    r->call.jpeg_save_markers(&r->codec, EXIF_MARKER, UINT16_MAX);
    r->call.jpeg_save_markers(&r->codec, ICC_MARKER, UINT16_MAX);
    r->call.jpeg_read_header(&r->codec, TRUE);
    read_pixels(r, out);
}

bool image_read_jpeg(job_context *job, const uint8_t *data, size_t length, image_samples *out) {
    jpeg_reader reader = {.progress.progress_monitor = on_progress};
    if (!library_load(job, LIBRARY_JPEG(JPEG_LIB_VERSION), JPEG_READ_FUNCTIONS(LIBRARY_NAME), &reader.call))
        return false;
    reader.codec.err = reader.call.jpeg_std_error(&reader.errors.manager);
    image_jpeg_catch(&reader.errors, job);
    read_guarded(&reader, data, length, out);
    reader.call.jpeg_destroy_decompress(&reader.codec);
    return job_ok(job);
}
