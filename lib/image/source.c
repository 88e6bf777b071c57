#include "lib/image/source.h"

#include "lib/image/decode/decode.h"

#include <stdio.h>
#include <string.h>

typedef struct image_pixels {
    thread_mutex lock;
    atomic_bool is_decoded; /* Once set, nothing here changes. A damaged image has no data. */
    image_bitmap bitmap;
    int jpeg_orientation;
    job_log warnings;
    const char *what;
    job_place place;
} image_pixels;

static image_source *create(arena *memory, image_source source) {
    if (!(source.pixels = ARENA_NEW(memory, image_pixels)))
        return NULL;
    return arena_copy(memory, &source, 1, sizeof source);
}

static void release_pixels(void *object) {
    image_pixels *pixels = object;
    image_bitmap_release(&pixels->bitmap);
    job_log_release(&pixels->warnings);
    thread_mutex_release(&pixels->lock);
}

const image_source *image_source_open(job_context *job, arena *memory, const void *data, size_t length,
                                      const char *name, job_place place) {
    char what[JOB_MESSAGE_SIZE / 2];
    snprintf(what, sizeof what, "%s is not drawn", name);
    image_source header = {.data = data, .length = length};
    job_context attempt;
    job_begin_attempt(&attempt, job);
    image_read_size(&attempt, data, length, &header.width, &header.height);
    image_source *source = job_end_attempt(&attempt, place, what) ? create(memory, header) : NULL;
    if (!source)
        return NULL;
    if (place.file) /* The image may outlive the document. */
        place.file = arena_string(memory, place.file, strlen(place.file));
    *source->pixels = (image_pixels){
        .lock = THREAD_MUTEX_INIT, .what = arena_string(memory, what, strlen(what)), .place = place};
    return arena_adopt(memory, source->pixels, release_pixels) && job_ok(job) ? source : NULL;
}

const image_source *image_source_of(arena *memory, const image_bitmap *bitmap) {
    image_source *source =
        bitmap ? create(memory, (image_source){.width = bitmap->width, .height = bitmap->height}) : NULL;
    if (source)
        *source->pixels = (image_pixels){.is_decoded = true, .bitmap = *bitmap};
    return source;
}

static void decode(job_context *job, const image_source *source) {
    image_pixels *pixels = source->pixels;
    job_context logging, attempt; /* `job` may be shared by threads, so attach the log to a child job. */
    job_begin_attempt(&logging, job);
    logging.log = &pixels->warnings;
    logging.limits.pixels = logging.limits.layer_bytes =
        UINT64_MAX; /* Layout has already checked the image against its limits. */
    job_begin_attempt(&attempt, &logging);
    image_decode_with_origin(&attempt, source->data, source->length, &pixels->bitmap,
                             &pixels->jpeg_orientation);
    job_end_attempt(&attempt, pixels->place, pixels->what);
    if (job_ok(&logging)) {
        pixels->is_decoded = true;
    } else { /* Another job may have more time or memory. */
        image_bitmap_release(&pixels->bitmap);
        job_log_release(&pixels->warnings);
    }
    job_release(&logging);
}

const image_bitmap *image_source_pixels(job_context *job, const image_source *source) {
    image_pixels *pixels = source->pixels;
    if (!pixels->is_decoded) {
        thread_lock(&pixels->lock);
        if (!pixels->is_decoded && job_continue(job))
            decode(job, source);
        thread_unlock(&pixels->lock);
    }
    if (!pixels->is_decoded)
        return NULL;
    job_replay(job, &pixels->warnings);
    return pixels->bitmap.data ? &pixels->bitmap : NULL;
}

bool image_source_is_decoded(const image_source *source) {
    return source->pixels->is_decoded;
}

int image_source_jpeg_orientation(const image_source *source) {
    return source->pixels->warnings.count == 0 ? source->pixels->jpeg_orientation : 0;
}
