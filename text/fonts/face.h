/* face.h: one face of a font file: what it looks like, how to open it, and which characters it has. */
#pragma once

#include "text/libraries.h"

typedef struct { /* The weight, stretch and style that text requests. */
    double weight, stretch;
    bool italic;
} text_look;
#define TEXT_REGULAR ((text_look){400, 100, false})

typedef struct { /* What a face offers. A variable one has ranges, and may be both upright and italic. */
    double weight[2], stretch[2];
    bool upright, italic;
} text_traits;

typedef struct { /* A file, or bytes that outlive every face made of them. */
    const char *path;
    const void *data;
    size_t length;
} text_font_file;

typedef struct {
    text_font_file file;
    uint32_t index; /* In a collection. */
    const char *family, *style;
    text_traits traits;
    bool has_color;
    const void *system_charset; /* Lets fontconfig rule the face out without opening it; may be NULL. */
    hb_font_t *font;            /* Immutable, in font units. NULL until the face is opened. */
    bool is_damaged;
} text_face;

/* Opens a TTF, OTF, collection, WOFF or WOFF2. If it is damaged, gives NULL without failing the job.
 * `face_count` (may be NULL) is set to the number of faces in the file. */
hb_font_t *text_open_font(job_context *job, const text_harfbuzz *hb, text_font_file file, uint32_t index,
                          uint32_t *face_count);

/* Sets the traits and `has_color` from the font's tables. */
void text_describe_face(const text_harfbuzz *hb, hb_font_t *font, text_face *face);

/* How badly the traits suit the look (CSS Fonts 4 §5.2): the face with the least is chosen. */
double text_mismatch(text_traits traits, text_look look);

bool text_has_vertical_metrics(const text_harfbuzz *hb, hb_font_t *font);

/* Whether its colour glyphs are SVG documents, which are not drawn. */
bool text_has_only_svg_colors(const text_harfbuzz *hb, hb_font_t *font);

/* Whether the font can show a whole grapheme cluster, composed or decomposed if need be. */
bool text_font_covers(const text_harfbuzz *hb, hb_font_t *font, const uint32_t *codes, size_t count);

static inline uint32_t text_read_16(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 8 | bytes[1];
}
static inline uint32_t text_read_32(const uint8_t *bytes) {
    return text_read_16(bytes) << 16 | text_read_16(bytes + 2);
}
