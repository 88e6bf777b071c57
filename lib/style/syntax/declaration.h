/* declaration.h: a property with its value as text. The value is read only when it wins on some element, so
 * rules that match nothing cost little and give no warning. */
#pragma once

#include "lib/style/property_table.h"

typedef struct { /* A style sheet. */
    scan_cursor text;
    job_place place;  /* Of its first character. */
    const char *base; /* As in css_reader. */
} css_source;

typedef enum __attribute__((packed)) {
    CSS_FROM_SHEET,
    CSS_FROM_HTML_STYLE,
    CSS_FROM_SVG_STYLE, /* Where browsers take a bare number for any length. */
    CSS_FROM_ATTRIBUTE,
} css_setting;

typedef enum __attribute__((packed)) {
    CSS_UNREAD,
    CSS_IS_VALUE,
    CSS_IS_INVALID,
    CSS_IS_INITIAL,
    CSS_IS_INHERIT,
    CSS_IS_UNSET,
    CSS_IS_REVERT,
    CSS_IS_REVERT_LAYER,
} css_outcome;

typedef struct { /* A declaration's last computed value and, if it is relative, what it depended on. */
    css_outcome outcome;
    bool is_relative;
    unsigned screen_age;
    css_color color;
    const css_text *font;
    const css_variables *variables;
    css_value value;
} css_memo;

typedef struct {
    scan_cursor name, value;  /* The name as written, which may be a shorthand's. */
    const css_source *source; /* NULL in an element's own attributes. */
    css_memo *memo;           /* While an element is computed; NULL if the declaration is for one use. */
    uint32_t level;           /* Its origin and layer, while an element is computed. */
    css_property property;    /* A shorthand stays one only if its value is invalid. */
    css_property shorthand;   /* The one that `value` belongs to, if var() keeps it from being split. */
    css_setting setting;
    bool is_important : 1, has_variables : 1;
} css_declaration;

typedef VECTOR(css_declaration) css_declarations;

typedef struct {
    const css_declaration *items;
    size_t count;
    bool has_important;
} css_block;

/* Appends a declaration whose name, value, source, property, setting and importance are filled in, or its
 * longhands. False only on failure. */
bool css_add_declaration(css_store *store, css_declaration declaration, css_declarations *out);
/* The same for the text "name: value". What is no declaration, or cannot change the picture, is dropped. */
bool css_parse_declaration(css_store *store, scan_cursor text, const css_source *source, css_setting setting,
                           css_declarations *out);
/* The same for a `style` attribute. */
bool css_parse_declarations(css_store *store, scan_cursor text, css_setting setting, css_declarations *out);
/* Makes a lasting copy of declarations. */
bool css_keep_block(css_store *store, const css_declaration *items, size_t count, css_block *out);

/* The CSS-wide keyword that the text is, or CSS_IS_VALUE. */
css_outcome css_wide_keyword(scan_cursor text);
/* Computes a longhand's value, with a reader that knows the element's font and colour. */
css_outcome css_evaluate(css_reader *reader, const css_declaration *declaration,
                         const css_variables *variables, css_value *out);
/* Whether "name: value" is understood, for @supports. */
bool css_supports_declaration(css_store *store, scan_cursor text);

/* Where a character of a sheet is. Lines are counted only for as many warnings as can be shown. */
job_place css_place_in(css_store *store, const css_source *source, const char *at);
/* A length for "%.*s" that keeps a message readable. */
static inline int css_quoted_length(scan_cursor text) {
    enum { LONGEST_QUOTE = 80 };
    return scan_length(text) < LONGEST_QUOTE ? (int)scan_length(text) : LONGEST_QUOTE;
}
