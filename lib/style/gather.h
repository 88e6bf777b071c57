/* gather.h: lists the declarations that apply to an element, in the order of the cascade. */
#pragma once

#include "lib/style/syntax/sheet.h"

typedef struct {
    css_store *store;
    const dom_document *document;
    const css_sheets *own_sheets, *user_sheet, *html_sheet; /* The last two may be NULL. */
    VECTOR(css_font_face) font_faces;                       /* Those whose media queries hold at the start. */
    css_matcher matcher;
    css_rule_list matched;
    uint16_t *attribute_roles; /* For each name of the document; 0 until it is first met. */
    uint8_t *was_gathered;     /* A bit for each element. */
    map style_attributes[2];   /* From their text to a block, for HTML and for SVG. */
    map kept_attributes;       /* From an attribute's address to a block. */

    css_declarations declarations;     /* The result, weakest first. */
    css_pseudo_element pseudo_element; /* What it is for. */
    const char *language;              /* The element's own, or NULL. */
} css_gatherer;

/* Reads the sheets. After a failure too, the gatherer must be released. */
bool css_gatherer_init(css_gatherer *gatherer, css_store *store, const dom_document *document);
void css_gatherer_release(css_gatherer *gatherer);

void css_gather(css_gatherer *gatherer, const dom_node *element, const dom_node *shadow_root);
/* The same for a pseudo-element. False if no rule matches it. */
bool css_gather_pseudo_element(css_gatherer *gatherer, const dom_node *element,
                               css_pseudo_element pseudo_element, const dom_node *shadow_root);
