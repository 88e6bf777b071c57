/* jpeg.c: writes JPEG through libjpeg-turbo, row by row, so that memory follows the band. */
#include "lib/image/jpeg.h"
#include "lib/base/number.h"
#include "lib/image/encode/writer.h"

/* clang-format off */
#define JPEG_WRITE_FUNCTIONS(X) \
    X(jpeg_std_error) X(jpeg_CreateCompress) X(jpeg_destroy_compress) X(jpeg_set_defaults) \
    X(jpeg_set_quality) X(jpeg_start_compress) X(jpeg_write_scanlines) X(jpeg_finish_compress)
/* clang-format on */

enum { DEFAULT_QUALITY = 90, BUFFER_SIZE = 64 << 10 };

typedef struct {
    struct {
        JPEG_WRITE_FUNCTIONS(LIBRARY_POINTER)
    } call;
    image_jpeg_errors errors;
    struct jpeg_destination_mgr destination;
    struct jpeg_compress_struct codec; /* Its `client_data` is the image_output. */
    JOCTET buffer[BUFFER_SIZE];
} jpeg_writer;

static void reset_buffer(j_compress_ptr codec) {
    jpeg_writer *writer = ((image_output *)codec->client_data)->state;
    writer->destination.next_output_byte = writer->buffer;
    writer->destination.free_in_buffer = BUFFER_SIZE;
}

static void write_buffer(j_compress_ptr codec, size_t length) {
    image_output *output = codec->client_data;
    jpeg_writer *writer = output->state;
    if (!image_output_write(output, writer->buffer, length))
        longjmp(writer->errors.escape, 1);
    reset_buffer(codec);
}

static boolean on_full_buffer(j_compress_ptr codec) {
    write_buffer(codec, BUFFER_SIZE);
    return TRUE;
}

static void on_end(j_compress_ptr codec) {
    write_buffer(codec, BUFFER_SIZE - codec->dest->free_in_buffer);
}

static void configure(jpeg_writer *writer, const image_encoding *encoding) {
    struct jpeg_compress_struct *codec = &writer->codec;
    int quality = encoding->quality > 0 ? encoding->quality : DEFAULT_QUALITY;
    codec->dest = &writer->destination;
    codec->image_width = (JDIMENSION)encoding->width;
    codec->image_height = (JDIMENSION)encoding->height;
    codec->input_components = 3;
    codec->in_color_space = JCS_RGB;
    writer->call.jpeg_set_defaults(codec);
    writer->call.jpeg_set_quality(codec, quality, TRUE);
    codec->optimize_coding = encoding->effort == IMAGE_EFFORT_BEST; /* It holds the whole picture. */
    if (quality >= DEFAULT_QUALITY) /* Halved chroma would smear a drawing's coloured edges. */
        codec->comp_info[0].h_samp_factor = codec->comp_info[0].v_samp_factor = 1;
    if (encoding->dpi_x > 0 && encoding->dpi_y > 0) {
        codec->density_unit = 1; /* Dots per inch. */
        codec->X_density = (UINT16)number_clamp(round(encoding->dpi_x), 1, UINT16_MAX);
        codec->Y_density = (UINT16)number_clamp(round(encoding->dpi_y), 1, UINT16_MAX);
    }
}

static bool start_codec(image_output *output, jpeg_writer *writer) {
    if (setjmp(writer->errors.escape))
        return false;
    writer->call.jpeg_CreateCompress(&writer->codec, JPEG_LIB_VERSION, sizeof writer->codec);
    writer->codec.client_data = output;
    configure(writer, &output->encoding);
    writer->call.jpeg_start_compress(&writer->codec, TRUE);
    return true;
}

static bool open_jpeg(image_output *output) {
    if (int_max(output->encoding.width, output->encoding.height) > JPEG_MAX_DIMENSION)
        return job_fail(output->job, JOB_ERROR_SIZE, JOB_NOWHERE,
                        "JPEG has a limit of %ld pixels on a side; write a PNG instead", JPEG_MAX_DIMENSION);
    jpeg_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return job_out_of_memory(output->job);
    if (!library_load(output->job, LIBRARY_JPEG(JPEG_LIB_VERSION), JPEG_WRITE_FUNCTIONS(LIBRARY_NAME),
                      &writer->call)) {
        free(writer);
        return false;
    }
    output->state = writer;
    writer->destination = (struct jpeg_destination_mgr){
        .init_destination = reset_buffer, .empty_output_buffer = on_full_buffer, .term_destination = on_end};
    writer->codec.err = writer->call.jpeg_std_error(&writer->errors.manager);
    image_jpeg_catch(&writer->errors, output->job);
    return start_codec(output, writer);
}

static bool prepare_jpeg(const image_output *output, const image_bitmap *band, image_piece *piece) {
    return image_piece_copy_rows(output->job, band, 3, piece);
}

static bool write_jpeg(image_output *output, image_piece *piece) {
    jpeg_writer *writer = output->state;
    if (setjmp(writer->errors.escape))
        return false;
    for (size_t at = 0; at < piece->bytes.count; at += (size_t)output->encoding.width * 3)
        writer->call.jpeg_write_scanlines(&writer->codec, &(JSAMPROW){(JSAMPROW)piece->bytes.items + at}, 1);
    return true;
}

static bool finish_jpeg(image_output *output) {
    jpeg_writer *writer = output->state;
    if (setjmp(writer->errors.escape))
        return false;
    writer->call.jpeg_finish_compress(&writer->codec);
    return true;
}

static void close_jpeg(image_output *output) {
    jpeg_writer *writer = output->state;
    writer->call.jpeg_destroy_compress(&writer->codec);
    free(writer);
}

const image_writer image_jpeg_writer = {open_jpeg, prepare_jpeg, write_jpeg, finish_jpeg, close_jpeg};
