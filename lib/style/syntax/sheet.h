/* sheet.h: reads style sheets, with their at-rules and nesting, into rules. */
#pragma once

#include "lib/style/selectors/rules.h"

typedef struct { /* All that a document's sheets say. Zero, with a store and a document, is empty. */
    css_store *store;
    const dom_document *document;
    css_rules rules[CSS_PSEUDO_KINDS];
    css_layers layers;
    VECTOR(css_media *) media; /* Outer lists come before inner ones. */
    VECTOR(css_font_face) font_faces;
    css_declarations pending; /* Of the rule being read. */
    size_t link_count, linked_bytes;
} css_sheets;

/* The text must outlive the sheets. `media` may be NULL. */
void css_add_sheet(css_sheets *sheets, css_source source, css_origin origin, const char *media);
/* Reads the sheets of processing instructions, `style` and `link` elements, in the document's order. */
void css_add_document_sheets(css_sheets *sheets);
void css_sheets_release(css_sheets *sheets);
