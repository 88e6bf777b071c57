#include "lib/image/encode/encode.h"

#include "lib/image/encode/writer.h"
#include "lib/image/rows.h"

enum { MOST_WAITING_BYTES = 16 << 20 };

struct image_encoder {
    image_output output;
    const image_writer *writer;
    thread_mutex lock; /* Guards what follows, and the writing. */
    int next_y;
    VECTOR(image_piece) waiting;
    atomic_size_t waiting_bytes; /* Is also read without the lock. */
};

bool image_output_write(image_output *output, const void *data, size_t length) {
    if (length == 0 || output->encoding.write(output->encoding.user, data, length))
        return true;
    return job_fail(output->job, JOB_ERROR_IO, JOB_NOWHERE, "the picture could not be written");
}

bool image_piece_copy_rows(job_context *job, const image_bitmap *band, size_t pixel_size,
                           image_piece *piece) {
    size_t width = (size_t)band->width;
    if (!VECTOR_RESERVE(job, &piece->bytes, width * pixel_size * (size_t)band->height))
        return false;
    const rows_kernels *kernels = rows_best();
    for (int y = 0; y < band->height; y++, piece->bytes.count += width * pixel_size) {
        uint8_t *row = (uint8_t *)piece->bytes.items + piece->bytes.count;
        (pixel_size == 4 ? kernels->unpremultiply : kernels->flatten)(row, image_row(band, y), width);
    }
    return true;
}

static bool prepare_rgba(const image_output *output, const image_bitmap *band, image_piece *piece) {
    return image_piece_copy_rows(output->job, band, 4, piece);
}

static bool write_rgba(image_output *output, image_piece *piece) {
    return image_output_write(output, piece->bytes.items, piece->bytes.count);
}

static const image_writer *writer_for(const job_context *job, image_file_format format) {
    static const image_writer rgba_writer = {.prepare = prepare_rgba, .write = write_rgba};
    switch (format) {
    case IMAGE_FILE_JPEG: return &image_jpeg_writer;
    case IMAGE_FILE_WEBP: return &image_webp_writer;
    case IMAGE_FILE_RGBA: return &rgba_writer;
    case IMAGE_FILE_PNG: break;
    }
    return job->avoids_fast_paths ? &image_libpng_writer : &image_png_writer;
}

image_encoder *image_encoder_create(job_context *job, const image_encoding *encoding) {
    if (encoding->width <= 0 || encoding->height <= 0 || encoding->width > IMAGE_LONGEST_SIDE) {
        job_fail(job, JOB_ERROR_SIZE, JOB_NOWHERE, "a picture of %d by %d pixels cannot be written",
                 encoding->width, encoding->height);
        return NULL;
    }
    image_encoder *encoder = malloc(sizeof *encoder);
    if (!encoder) {
        job_out_of_memory(job);
        return NULL;
    }
    *encoder = (image_encoder){.output = {.job = job, .encoding = *encoding},
                               .writer = writer_for(job, encoding->format),
                               .lock = THREAD_MUTEX_INIT};
    if (encoder->writer->open && !encoder->writer->open(&encoder->output)) {
        image_encoder_finish(encoder);
        return NULL;
    }
    return encoder;
}

static void release_piece(image_piece *piece) {
    VECTOR_RELEASE(&piece->bytes);
    VECTOR_RELEASE(&piece->first_row);
    VECTOR_RELEASE(&piece->last_row);
}

static bool take_next_piece(image_encoder *encoder, image_piece *piece) {
    for (size_t i = 0; i < encoder->waiting.count; i++) {
        if (encoder->waiting.items[i].y != encoder->next_y)
            continue;
        *piece = encoder->waiting.items[i];
        encoder->waiting.items[i] = encoder->waiting.items[--encoder->waiting.count];
        encoder->waiting.items[encoder->waiting.count] = (image_piece){0};
        encoder->next_y += piece->height;
        encoder->waiting_bytes -= piece->bytes.count;
        return true;
    }
    return false;
}

/* Writing under the lock holds the painters back when the file is slower than they are, so that finished
 * bands do not pile up. */
static void queue_and_write(image_encoder *encoder, image_piece piece) {
    job_context *job = encoder->output.job;
    thread_lock(&encoder->lock);
    if (VECTOR_PUSH(job, &encoder->waiting, piece))
        encoder->waiting_bytes += piece.bytes.count;
    else
        release_piece(&piece);
    while (job_continue(job) && take_next_piece(encoder, &piece)) {
        if (encoder->writer->write)
            encoder->writer->write(&encoder->output, &piece);
        release_piece(&piece);
    }
    thread_unlock(&encoder->lock);
}

/* While one band is slow, the other threads must not run ahead and fill memory with the rest. They poll,
 * because the slow band's thread may fail without ever coming here. */
static void wait_for_room(const image_encoder *encoder) {
    job_context *job = encoder->output.job;
    while (job->threads > 1 && encoder->waiting_bytes > MOST_WAITING_BYTES && job_continue(job))
        clock_sleep(1);
}

bool image_encoder_add(image_encoder *encoder, int y, const image_bitmap *band) {
    const image_output *output = &encoder->output;
    if (band->width != output->encoding.width || y < 0 || band->height <= 0 ||
        band->height > output->encoding.height - y)
        return job_fail(output->job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "a band does not fit its picture");
    image_piece piece = {.y = y, .height = band->height};
    if (job_ok(output->job) && encoder->writer->prepare(output, band, &piece))
        queue_and_write(encoder, piece);
    else
        release_piece(&piece);
    wait_for_room(encoder);
    return job_ok(output->job);
}

bool image_encoder_finish(image_encoder *encoder) {
    if (!encoder)
        return false;
    image_output *output = &encoder->output;
    job_context *job = output->job;
    if (encoder->next_y != output->encoding.height)
        job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "the picture lacks row %d", encoder->next_y);
    if (job_ok(job) && encoder->writer->finish)
        encoder->writer->finish(output);
    if (output->state)
        encoder->writer->close(output);
    for (size_t i = 0; i < encoder->waiting.count; i++)
        release_piece(&encoder->waiting.items[i]);
    VECTOR_RELEASE(&encoder->waiting);
    thread_mutex_release(&encoder->lock);
    free(encoder);
    return job_ok(job);
}
