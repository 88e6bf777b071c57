/* png.c: lays out a PNG file. Each band is compressed alone into IDAT chunks, and the chunks together
 * are one zlib stream. */
#include "lib/base/number.h"
#include "lib/image/bytes.h"
#include "lib/image/encode/png_filter.h"
#include "lib/image/encode/writer.h"

#include <zlib.h>

enum { SLICE_BYTES = 1 << 20 }; /* Of rows that are filtered together, and so stay in the cache. */

typedef struct {
    uint32_t adler;
    vector_bytes last_row; /* Of the band before. */
    png_packer packer;
    vector_bytes chunks;
} png_state;

/* ---- Chunks (PNG §5.3). Each is begun, filled and ended at the end of a vector; a failure is sticky in the
 * job. ---- */

static size_t begin_chunk(job_context *job, vector_bytes *out, const char *type) {
    size_t start = out->count;
    vector_append(job, out, "\0\0\0\0", 4);
    vector_append(job, out, type, 4);
    return start;
}

static bool end_chunk(job_context *job, vector_bytes *out, size_t start) {
    if (!job_ok(job))
        return false;
    uint8_t *chunk = (uint8_t *)out->items + start, checksum[4];
    size_t length = out->count - start - 8;
    if (length > INT32_MAX)
        return job_fail(job, JOB_ERROR_SIZE, JOB_NOWHERE, "a row or text is too long for a PNG chunk");
    bytes_store_be32(chunk, (uint32_t)length);
    bytes_store_be32(checksum, (uint32_t)crc32_z(0, chunk + 4, length + 4));
    return vector_append(job, out, checksum, sizeof checksum);
}

static void add_chunk(job_context *job, vector_bytes *out, const char *type, const void *data,
                      size_t length) {
    size_t start = begin_chunk(job, out, type);
    vector_append(job, out, data, length);
    end_chunk(job, out, start);
}

bool image_png_is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return *text == 0;
}

bool image_png_check_key(job_context *job, const char *key) {
    return (key[0] && strlen(key) <= 79 && image_png_is_ascii(key)) ||
           job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "a PNG text key needs 1 to 79 ASCII characters");
}

/* iTXt has compression and language fields, which stay empty. */
static void add_text(job_context *job, vector_bytes *out, const char *key, const char *value) {
    if (!image_png_check_key(job, key))
        return;
    bool is_plain = image_png_is_ascii(value);
    size_t start = begin_chunk(job, out, is_plain ? "tEXt" : "iTXt");
    vector_append(job, out, key, strlen(key));
    vector_append(job, out, "\0\0\0\0\0", is_plain ? 1 : 5);
    vector_append(job, out, value, strlen(value));
    end_chunk(job, out, start);
}

uint32_t image_png_per_metre(double dpi) {
    return (uint32_t)number_clamp(round(dpi / 0.0254), 1, INT32_MAX);
}

static bool add_header(job_context *job, const image_encoding *encoding, vector_bytes *out) {
    enum { BIT_DEPTH = 8, TRUECOLOR = 2, TRUECOLOR_WITH_ALPHA = 6, PERCEPTUAL = 0, METRE = 1 };
    vector_append(job, out, "\x89PNG\r\n\x1A\n", 8);
    uint8_t header[13] = {[8] = BIT_DEPTH, encoding->is_opaque ? TRUECOLOR : TRUECOLOR_WITH_ALPHA};
    bytes_store_be32(header, (uint32_t)encoding->width);
    bytes_store_be32(header + 4, (uint32_t)encoding->height);
    add_chunk(job, out, "IHDR", header, sizeof header);
    add_chunk(job, out, "sRGB", &(uint8_t){PERCEPTUAL}, 1);
    if (encoding->dpi_x > 0 && encoding->dpi_y > 0) {
        uint8_t density[9] = {[8] = METRE};
        bytes_store_be32(density, image_png_per_metre(encoding->dpi_x));
        bytes_store_be32(density + 4, image_png_per_metre(encoding->dpi_y));
        add_chunk(job, out, "pHYs", density, sizeof density);
    }
    for (const char *const *pair = encoding->text; pair && pair[0] && pair[1]; pair += 2)
        add_text(job, out, pair[0], pair[1]);
    return job_ok(job);
}

/* ---- Bands ---- */

static png_rows rows_at(const image_encoding *encoding, const void *first, size_t stride, int count) {
    return (png_rows){.first = first,
                      .stride = stride,
                      .count = (uint32_t)count,
                      .width = (uint32_t)encoding->width,
                      .pixel_size = encoding->is_opaque ? 3 : 4};
}

static void convert_rows(const image_bitmap *band, uint32_t from, png_rows rows) {
    const rows_kernels *kernels = rows_best();
    for (int y = (int)from; y < (int)(from + rows.count); y++)
        (rows.pixel_size == 4 ? kernels->unpremultiply : kernels->flatten)(image_row_bytes(band, y),
                                                                           image_row(band, y), rows.width);
}

/* A band's first row has nothing above it yet. Where that matters, the row is kept back for add_seam(). */
static bool pack_slice(png_packer *packer, png_rows slice, bool is_final, image_piece *piece) {
    job_context *job = packer->job;
    rows_filter filter = png_choose_filter(packer, slice);
    bool starts_file = !slice.above && piece->y == 0;
    if (!slice.above && !starts_file && filter != ROWS_NONE && slice.count > 1) {
        vector_append(job, &piece->first_row, slice.first, png_row_length(slice) - 1);
        slice = png_rows_part(slice, 1, slice.count);
    }
    size_t start = begin_chunk(job, &piece->bytes, "IDAT");
    if (starts_file)
        vector_append(job, &piece->bytes, "\x78\x5E", 2); /* Deflate with a 32 KiB window (RFC 1950 §2.2). */
    return png_pack(packer, slice, filter, is_final, &piece->bytes, &piece->adler) &&
           end_chunk(job, &piece->bytes, start);
}

static bool prepare_png(const image_output *output, const image_bitmap *band, image_piece *piece) {
    png_rows rows = rows_at(&output->encoding, band->data, band->stride, band->height);
    png_packer packer = {.job = output->job, .effort = output->encoding.effort};
    uint64_t slices = ((uint64_t)rows.count * (png_row_length(rows) - 1) + SLICE_BYTES - 1) / SLICE_BYTES;
    uint32_t slice_rows = (uint32_t)((rows.count + slices - 1) / slices);
    bool is_last_band = piece->y + piece->height == output->encoding.height;
    piece->adler = 1;
    for (uint32_t from = 0; from < rows.count && job_ok(output->job); from += slice_rows) {
        png_rows slice = png_rows_part(rows, from, slice_rows);
        convert_rows(band, from, slice);
        pack_slice(&packer, slice, is_last_band && from + slice.count == rows.count, piece);
    }
    png_packer_release(&packer);
    if (!is_last_band)
        vector_append(output->job, &piece->last_row, image_row_bytes(band, band->height - 1),
                      png_row_length(rows) - 1);
    return job_ok(output->job);
}

static bool flush_chunks(image_output *output, png_state *state) {
    size_t length = state->chunks.count;
    state->chunks.count = 0;
    return job_ok(output->job) && image_output_write(output, state->chunks.items, length);
}

static void add_seam(image_output *output, png_state *state, const image_piece *piece) {
    png_rows row = rows_at(&output->encoding, piece->first_row.items, 0, 1);
    row.above = (const uint8_t *)state->last_row.items;
    size_t start = begin_chunk(output->job, &state->chunks, "IDAT");
    png_pack(&state->packer, row, ROWS_UP, false, &state->chunks, &state->adler);
    end_chunk(output->job, &state->chunks, start);
}

static bool write_png(image_output *output, image_piece *piece) {
    png_state *state = output->state;
    png_rows packed = rows_at(&output->encoding, NULL, 0, piece->height);
    if (piece->first_row.count > 0) {
        add_seam(output, state, piece);
        packed.count--;
    }
    enum { ADLER_MODULUS = 65521 }; /* Lengths only matter modulo this, and then fit any z_off_t. */
    uint64_t length = (uint64_t)packed.count * png_row_length(packed);
    state->adler = (uint32_t)adler32_combine(state->adler, piece->adler, (z_off_t)(length % ADLER_MODULUS));
    vector_bytes spent = state->last_row;
    state->last_row = piece->last_row;
    piece->last_row = spent;
    return flush_chunks(output, state) && image_output_write(output, piece->bytes.items, piece->bytes.count);
}

/* ---- The file ---- */

static bool open_png(image_output *output) {
    png_state *state = output->state = malloc(sizeof *state);
    if (!state)
        return job_out_of_memory(output->job);
    *state = (png_state){.adler = 1, .packer = {.job = output->job, .effort = output->encoding.effort}};
    return add_header(output->job, &output->encoding, &state->chunks);
}

static bool finish_png(image_output *output) {
    png_state *state = output->state;
    uint8_t checksum[4];
    bytes_store_be32(checksum, state->adler);
    add_chunk(output->job, &state->chunks, "IDAT", checksum, sizeof checksum);
    add_chunk(output->job, &state->chunks, "IEND", "", 0);
    return flush_chunks(output, state);
}

static void close_png(image_output *output) {
    png_state *state = output->state;
    png_packer_release(&state->packer);
    VECTOR_RELEASE(&state->last_row);
    VECTOR_RELEASE(&state->chunks);
    free(state);
}

const image_writer image_png_writer = {open_png, prepare_png, write_png, finish_png, close_png};
