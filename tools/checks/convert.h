/* convert.h: the whole way from a document to a file, as the tests of robustness take it. */
#pragma once

#include <reticle.h>

#define CONVERT_FONT "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

typedef struct {
    reticle_status status;
    uint64_t digest; /* Of the bytes written. */
    size_t warnings, errors;
} convert_outcome;

typedef struct {
    const reticle_fonts *fonts;
    double side; /* The picture fits a square of this many pixels. */
    reticle_format format;
    uint32_t threads;
    bool (*may_write)(void); /* If set, is asked before each write. */
} convert_settings;

/* A set that holds CONVERT_FONT. The caller frees `*out` even after a failure. */
reticle_status convert_make_fonts(reticle_fonts **out);

/* Each also measures every element and reads the CRS. */
convert_outcome convert_document(const reticle_document *document, const convert_settings *settings);
convert_outcome convert_file(const char *path, const convert_settings *settings);
convert_outcome convert_text(const char *text, const convert_settings *settings);
/* Only paints and encodes. */
convert_outcome convert_picture(const reticle_picture *picture, const convert_settings *settings);
