/* threads.c: many threads share each document that it is given, one picture of it and one font set, and
 * must get the bytes that one thread gets. Criterion cannot start under ThreadSanitizer. */
#include "tools/checks/convert.h"

#include <pthread.h>
#include <stdio.h>

enum { THREADS = 4, SIDE = 700 }; /* Large enough for several bands. */

typedef struct {
    const reticle_document *document;
    const reticle_picture *picture;
    convert_settings settings;
    convert_outcome from_document, from_picture;
} errand;

static void *run_errand(void *argument) {
    errand *e = argument;
    e->from_document = convert_document(e->document, &e->settings);
    e->from_picture = convert_picture(e->picture, &e->settings);
    return NULL;
}

static bool is_same(convert_outcome a, convert_outcome b) {
    return a.status == RETICLE_OK && b.status == RETICLE_OK && a.digest == b.digest;
}

/* The threads go first, so that they meet whatever is set up at its first use. */
static bool threads_agree(errand alone) {
    pthread_t threads[THREADS];
    errand errands[THREADS];
    uint32_t started = 0;
    for (; started < THREADS; started++) {
        errands[started] = alone;
        errands[started].settings.threads = started + 1;
        if (pthread_create(&threads[started], NULL, run_errand, &errands[started]) != 0)
            break;
    }
    for (uint32_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    run_errand(&alone);
    bool agree = started == THREADS;
    for (uint32_t i = 0; i < started; i++)
        agree = agree && is_same(errands[i].from_document, alone.from_document) &&
                is_same(errands[i].from_picture, alone.from_picture);
    return agree;
}

static bool file_passes(const char *path) {
    reticle_fonts *own_fonts = NULL, *shared_fonts = NULL;
    reticle_document *document = NULL;
    reticle_picture *picture = NULL;
    reticle_view view = {
        .size = sizeof view, .width = SIDE, .height = SIDE, .flags = RETICLE_KEEP_ASPECT_RATIO};
    bool passes = convert_make_fonts(&own_fonts) == RETICLE_OK &&
                  convert_make_fonts(&shared_fonts) == RETICLE_OK &&
                  reticle_document_load_file(path, NULL, &document) == RETICLE_OK;
    reticle_options options = {.size = sizeof options, .fonts = own_fonts};
    passes = passes && reticle_picture_create(document, &view, &options, &picture) == RETICLE_OK &&
             threads_agree((errand){document, picture,
                                    .settings = {.fonts = shared_fonts, .side = SIDE, .threads = 1}});
    reticle_picture_free(picture);
    reticle_document_free(document);
    reticle_fonts_free(own_fonts);
    reticle_fonts_free(shared_fonts);
    return passes;
}

int main(int argc, char **argv) {
    int failed = 0;
    for (int i = 1; i < argc; i++) {
        if (!file_passes(argv[i])) {
            printf("%s failed\n", argv[i]);
            failed++;
        }
    }
    printf("%d passed, %d failed\n", argc - 1 - failed, failed);
    return failed > 0;
}
