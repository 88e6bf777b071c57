/* The core of a service that makes thumbnails of uploads: a font from memory that all requests share, no
 * linked files, tight limits and a deadline.
 * Run: ./thumbnail_service /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf map.svg */
#include <reticle.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    void *data;
    size_t length;
} bytes;

static void log_message(void *request, const reticle_diagnostic *d) {
    fprintf(stderr, "%s:%u:%u: %s\n", (const char *)request, d->line, d->column, d->message);
}

/* Any number of threads may call this with the same fonts. Free `png->data` with reticle_free(). */
static reticle_status make_thumbnail(const reticle_fonts *fonts, char *request, bytes upload, bytes *png) {
    reticle_options options = {.size = sizeof options,
                               .report = log_message,
                               .user = request,
                               .fonts = fonts,
                               .flags = RETICLE_NO_RESOURCES,
                               .deadline = reticle_clock() + 10,
                               .max_input_bytes = 16 << 20,
                               .max_layer_bytes = 256 << 20,
                               .threads = 1};
    reticle_view view = {
        .size = sizeof view, .width = 256, .height = 256, .flags = RETICLE_KEEP_ASPECT_RATIO};
    reticle_document *document = NULL;
    reticle_picture *picture = NULL;
    reticle_status status = reticle_document_load(upload.data, upload.length, request, &options, &document);
    if (status == RETICLE_OK)
        status = reticle_picture_create(document, &view, &options, &picture);
    reticle_document_free(document);
    if (status == RETICLE_OK)
        status = reticle_picture_encode(picture, NULL, &options, &png->data, &png->length);
    reticle_picture_free(picture);
    return status;
}

/* Stands in for the network: the first 4 MiB of a file, valid until the next call. */
static bytes receive(const char *path) {
    static char buffer[4 << 20];
    FILE *file = fopen(path, "rb");
    bytes received = {buffer, file ? fread(buffer, 1, sizeof buffer, file) : 0};
    if (file)
        fclose(file);
    return received;
}

int main(int argc, char **argv) {
    reticle_fonts *fonts = NULL;
    if (argc < 3 || reticle_fonts_create(&fonts) != RETICLE_OK)
        return 2;
    bytes font = receive(argv[1]);
    reticle_status status = reticle_fonts_add_memory(fonts, font.data, font.length, NULL);
    for (int i = 2; i < argc && status == RETICLE_OK; i++) {
        bytes png = {0};
        status = make_thumbnail(fonts, argv[i], receive(argv[i]), &png);
        printf("%s: %s, %zu bytes\n", argv[i], reticle_status_text(status), png.length);
        reticle_free(png.data);
    }
    reticle_fonts_free(fonts);
    return status == RETICLE_OK ? 0 : 1;
}
