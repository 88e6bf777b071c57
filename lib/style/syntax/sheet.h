/* sheet.h: reads style sheets, with their at-rules and nesting, into rules.  Once read, they never change. */
#pragma once

#include "lib/style/selectors/rules.h"
#include "lib/style/syntax/font_face.h"

typedef struct {
    css_font_face face;
    const css_media *media; /* May be NULL. */
} css_font_rule;

typedef struct { /* A sheet that was asked for, and what came of it. */
    const char *url;
    job_place place;
    bool is_loaded;
    dom_resource file;
} css_sheet_link;

typedef struct { /* All that the sheets of one origin say. */
    css_rules rules[CSS_PSEUDO_KINDS];
    css_layers layers;
    VECTOR(css_font_rule) font_rules;
    map registered; /* See css_store. */
    VECTOR(css_sheet_link) links;
    uint64_t steps; /* Budget steps spent on parsing them. */
} css_sheets;

/* Reads one sheet into `*out`, which is zero, and the store's memory; or with a NULL `source`, those of
 * processing instructions, `style` and `link` elements, in the document's order. The text must outlive the
 * result. */
void css_read_sheets(css_store *store, const dom_document *document, const css_source *source,
                     css_origin origin, css_sheets *out);
void css_sheets_release(css_sheets *sheets);
