/* A test harness's core: draws a test and its reference into memory and compares the pixels. The test's
 * linked file comes from a resolver, and any warning fails it.
 * Run: ./harness */
#include <reticle.h>
#include <stdio.h>
#include <string.h>

enum { SIDE = 32 };

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'>" body "</svg>"
static const char test[] = SVG("<use href='parts.svg#square' x='2'/>");
static const char parts[] = SVG("<rect id='square' width='4' height='4' fill='green'/>");
static const char reference[] = SVG("<path d='M2 0H6V4H2Z' fill='green'/>");

static reticle_resolution resolve(void *user, const char *url, const char *base, reticle_reply *reply) {
    (void)user, (void)base;
    bool is_known =
        strcmp(url, "parts.svg") == 0 && reticle_reply_set(reply, parts, strlen(parts)) == RETICLE_OK;
    return is_known ? RETICLE_RESOLVE_DONE : RETICLE_RESOLVE_REFUSE;
}

static void complain(void *is_clean, const reticle_diagnostic *diagnostic) {
    fprintf(stderr, "line %u: %s\n", diagnostic->line, diagnostic->message);
    *(bool *)is_clean = false;
}

static bool draw(const char *svg, uint32_t pixels[SIDE][SIDE]) {
    bool is_clean = true;
    reticle_options options = {
        .size = sizeof options, .report = complain, .resolve = resolve, .user = &is_clean};
    reticle_view view = {.size = sizeof view, .width = SIDE, .height = SIDE};
    reticle_document *document = NULL;
    reticle_picture *picture = NULL;
    if (reticle_document_load(svg, strlen(svg), NULL, &options, &document) == RETICLE_OK &&
        reticle_picture_create(document, &view, &options, &picture) == RETICLE_OK)
        reticle_picture_render(picture, pixels, sizeof pixels[0], RETICLE_ARGB32_PREMULTIPLIED, &options);
    reticle_picture_free(picture);
    reticle_document_free(document);
    return is_clean;
}

int main(void) {
    static uint32_t actual[SIDE][SIDE], expected[SIDE][SIDE];
    bool passes = draw(test, actual) && draw(reference, expected) && actual[4][12] == 0xFF008000 &&
                  memcmp(actual, expected, sizeof actual) == 0;
    puts(passes ? "pass" : "fail");
    return passes ? 0 : 1;
}
