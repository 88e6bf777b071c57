#include "tools/checks/convert.h"

#include <string.h>

typedef struct { /* Must not move: `options` points to it. */
    const convert_settings *settings;
    reticle_options options;
    convert_outcome outcome;
} conversion;

static void count_diagnostic(void *user, const reticle_diagnostic *diagnostic) {
    convert_outcome *outcome = user;
    ++*(diagnostic->status == RETICLE_OK ? &outcome->warnings : &outcome->errors);
}

static void begin(conversion *c, const convert_settings *settings) {
    *c = (conversion){.settings = settings};
    c->options = (reticle_options){.size = sizeof c->options,
                                   .report = count_diagnostic,
                                   .user = &c->outcome,
                                   .fonts = settings->fonts,
                                   .threads = settings->threads};
}

static bool digest_bytes(void *user, const void *data, size_t length) {
    conversion *c = user;
    for (size_t i = 0; i < length; i++) /* FNV-1a. */
        c->outcome.digest = (c->outcome.digest ^ ((const uint8_t *)data)[i]) * UINT64_C(0x100000001b3);
    return !c->settings->may_write || c->settings->may_write();
}

static reticle_status write_picture(conversion *c, const reticle_picture *picture) {
    reticle_encoding encoding = {
        .size = sizeof encoding, .format = c->settings->format, .date = &(int64_t){0}};
    return reticle_picture_write(picture, &encoding, digest_bytes, c, &c->options);
}

static reticle_status measure_elements(conversion *c, const reticle_document *document,
                                       reticle_picture *picture) {
    for (reticle_element *e = reticle_document_root(document); e; e = reticle_element_next(e)) {
        reticle_geometry geometry = {.size = sizeof geometry};
        reticle_status status = reticle_picture_measure(picture, e, RETICLE_CLIPPED, &c->options, &geometry);
        if (status != RETICLE_OK && status != RETICLE_ERROR_NOT_FOUND)
            return status;
    }
    return RETICLE_OK;
}

static reticle_status read_crs(conversion *c, const reticle_document *document) {
    reticle_crs *crs;
    reticle_status status = reticle_crs_create(document, &c->options, &crs);
    reticle_crs_free(crs);
    return status == RETICLE_ERROR_NOT_FOUND ? RETICLE_OK : status;
}

static reticle_status draw(conversion *c, const reticle_document *document) {
    reticle_view view = {.size = sizeof view,
                         .width = c->settings->side,
                         .height = c->settings->side,
                         .flags = RETICLE_KEEP_ASPECT_RATIO | RETICLE_MEASURE};
    reticle_picture *picture;
    reticle_status status = reticle_picture_create(document, &view, &c->options, &picture);
    if (status == RETICLE_OK)
        status = write_picture(c, picture);
    if (status == RETICLE_OK)
        status = measure_elements(c, document, picture);
    reticle_picture_free(picture);
    return status == RETICLE_OK ? read_crs(c, document) : status;
}

static convert_outcome draw_and_free(conversion *c, reticle_status loaded, reticle_document *document) {
    c->outcome.status = loaded == RETICLE_OK ? draw(c, document) : loaded;
    reticle_document_free(document);
    return c->outcome;
}

reticle_status convert_make_fonts(reticle_fonts **out) {
    reticle_status status = reticle_fonts_create(out);
    if (status == RETICLE_OK)
        status = reticle_fonts_add_file(*out, CONVERT_FONT, NULL);
    return status == RETICLE_OK ? reticle_fonts_set_last_resort(*out, "DejaVu Sans") : status;
}

convert_outcome convert_document(const reticle_document *document, const convert_settings *settings) {
    conversion c;
    begin(&c, settings);
    c.outcome.status = draw(&c, document);
    return c.outcome;
}

convert_outcome convert_file(const char *path, const convert_settings *settings) {
    conversion c;
    begin(&c, settings);
    reticle_document *document;
    reticle_status status = reticle_document_load_file(path, &c.options, &document);
    return draw_and_free(&c, status, document);
}

convert_outcome convert_text(const char *text, const convert_settings *settings) {
    conversion c;
    begin(&c, settings);
    reticle_document *document;
    reticle_status status = reticle_document_load(text, strlen(text), NULL, &c.options, &document);
    return draw_and_free(&c, status, document);
}

convert_outcome convert_picture(const reticle_picture *picture, const convert_settings *settings) {
    conversion c;
    begin(&c, settings);
    c.outcome.status = write_picture(&c, picture);
    return c.outcome;
}
