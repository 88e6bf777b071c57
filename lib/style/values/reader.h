/* reader.h: reads the pieces that values are made of, straight to their computed form.
 * On failure these functions leave the cursor where it was. */
#pragma once

#include "lib/style/store.h"

typedef struct { /* The channels of a relative colour, which calc() may name. */
    const char *names;
    double values[4];
} css_channels;

typedef struct {
    css_store *store;
    const css_text *font; /* What `em` measures; for font properties, the parent's. */
    css_color color;      /* What currentColor is mixed as. */
    const char *base;     /* The folder of a linked sheet, as a prefix for its URLs; or NULL. */
    const char *keywords; /* Those of the property's row. */
    css_axis axis;
    bool allows_bare_numbers; /* As lengths. */
    bool guesses_font_units;
    const css_channels *channels;

    size_t depth, calc_nodes;
    bool is_relative; /* Set when the value depends on the font, the colour or the screen. */
    bool measures_screen;
} css_reader;

/* A reader for what belongs to no element, and for checking syntax. */
css_reader css_plain_reader(css_store *store);

typedef enum {
    CSS_TYPE_NUMBER = 1,
    CSS_TYPE_PERCENTAGE = 2,
    CSS_TYPE_LENGTH = 4,
    CSS_TYPE_ANGLE = 8,
    CSS_TYPE_RESOLUTION = 16,
} css_type;

typedef struct {
    css_type type;
    /* `px` holds the number, or so many percent, pixels, degrees or dots per pixel. Where both lengths and
     * percentages are accepted, a percentage is a length. */
    css_length amount;
    bool is_calculated;
} css_quantity;

/* Reads a number, a dimension or a math function of one of the `accepted` types. It is finite. */
bool css_read_quantity(css_reader *reader, scan_cursor *in, unsigned accepted, css_quantity *out);
/* Gives a dimension token its type and amount. False if the unit is unknown. */
bool css_convert_unit(css_reader *reader, const css_token *token, css_quantity *out);

typedef enum {
    CSS_ANY_LENGTH = 0,
    CSS_NOT_NEGATIVE = 1,
    CSS_NO_PERCENT = 2,
    CSS_WITH_UNIT = 4, /* Even where the reader allows bare numbers. */
} css_length_rules;

bool css_read_length(css_reader *reader, scan_cursor *in, css_axis axis, unsigned rules, css_length *out);
bool css_read_pixels(css_reader *reader, scan_cursor *in, css_axis axis, unsigned rules, double *out);
bool css_read_number(css_reader *reader, scan_cursor *in, double *out);
/* A number, or a percentage of 1. */
bool css_read_fraction(css_reader *reader, scan_cursor *in, double *out);
/* In degrees. A bare 0 is one too. */
bool css_read_angle(css_reader *reader, scan_cursor *in, double *out);

/* a + b × factor. Too complex a sum loses its min() and max() terms. */
css_length css_add_lengths(css_reader *reader, css_length a, css_length b, double factor);
static inline css_length css_percent(double percent) {
    return (css_length){.percent = percent, .has_percent = true};
}

/* One of `words`, which must be in CSS_KEYWORDS. */
bool css_read_keyword(scan_cursor *in, const char *words, css_keyword *out);
bool css_read_string(css_reader *reader, scan_cursor *in, const char **out);
bool css_read_url(css_reader *reader, scan_cursor *in, const char **out);
/* The URL in a string or URL token, relative to the document. NULL on failure. */
const char *css_intern_url(css_reader *reader, const css_token *token);
/* A <position> (CSS Values 4 §9.3), from the top left corner. */
bool css_read_position(css_reader *reader, scan_cursor *in, css_position *out);

typedef bool css_item_reader(css_reader *reader, scan_cursor *in, void *item);
typedef enum { CSS_BY_SPACES, CSS_BY_COMMAS, CSS_BY_EITHER } css_separator;
/* Reads items to the end of the text, using `item` as scratch, and interns the list. NULL if it is empty or
 * invalid. */
const void *css_read_list(css_reader *reader, scan_cursor *in, css_separator separator, css_item_reader *read,
                          void *item, size_t item_size, size_t *count);
