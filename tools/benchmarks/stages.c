/* stages.c: `stages SIDE FILE...` prints the CPU time of each stage on one thread, summed over the files. */
#include <reticle.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

typedef struct {
    double parse, layout, paint, paint_and_encode;
} stage_times;

/* Milliseconds since the last lap. */
static double lap(clock_t *mark) {
    clock_t start = *mark;
    *mark = clock();
    return (double)(*mark - start) * 1000 / CLOCKS_PER_SEC;
}

static bool discard(void *user, const void *data, size_t length) {
    (void)user, (void)data, (void)length;
    return true;
}

/* Encoding never runs alone. Bare rows, which cost little beyond the painting, stand in for none. */
static bool time_file(const char *path, const reticle_view *view, const reticle_options *options,
                      stage_times *times) {
    reticle_encoding bare = {.size = sizeof bare, .format = RETICLE_FORMAT_RGBA};
    reticle_document *document;
    reticle_picture *picture = NULL;
    clock_t mark = clock();
    bool ok = reticle_document_load_file(path, options, &document) == RETICLE_OK;
    times->parse += lap(&mark);
    ok = ok && reticle_picture_create(document, view, options, &picture) == RETICLE_OK;
    times->layout += lap(&mark);
    ok = ok && reticle_picture_write(picture, &bare, discard, NULL, options) == RETICLE_OK;
    times->paint += lap(&mark);
    ok = ok && reticle_picture_write(picture, NULL, discard, NULL, options) == RETICLE_OK;
    times->paint_and_encode += lap(&mark);
    reticle_picture_free(picture);
    reticle_document_free(document);
    return ok;
}

int main(int argc, char **argv) {
    reticle_fonts *fonts;
    if (argc < 3 || reticle_fonts_create(&fonts) != RETICLE_OK)
        return 2;
    reticle_fonts_add_system(fonts);
    double side = strtod(argv[1], NULL);
    reticle_view view = {
        .size = sizeof view, .width = side, .height = side, .flags = RETICLE_KEEP_ASPECT_RATIO};
    reticle_options options = {.size = sizeof options, .fonts = fonts, .threads = 1};
    stage_times times = {0};
    for (int i = 2; i < argc; i++)
        if (!time_file(argv[i], &view, &options, &times))
            fprintf(stderr, "%s failed\n", argv[i]);
    printf("parse %.0f, style and layout %.0f, paint %.0f, encode %.0f ms\n", times.parse, times.layout,
           times.paint, times.paint_and_encode > times.paint ? times.paint_and_encode - times.paint : 0);
    reticle_fonts_free(fonts);
    return 0;
}
