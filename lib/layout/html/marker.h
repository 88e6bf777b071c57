/* marker.h: the bullets and numbers of list items (CSS Lists 3 §3). */
#pragma once

#include "lib/layout/html/box.h"

enum { HTML_MARKER_SIZE = 32 };

typedef struct { /* Numbers the items of one list (HTML, "ordinal value"). */
    int next, step;
} html_counter;

/* The counter for the items inside an element. */
html_counter html_start_counter(const dom_node *list);
/* Returns the item's number, and moves on. */
int html_count_item(html_counter *counter, const dom_node *item);

/* Writes the marker with a no-break space after it, and returns its length. */
size_t html_marker_text(css_keyword type, int ordinal, char out[HTML_MARKER_SIZE]);

/* The marker that hangs outside an item whose border box starts at `origin`; NULL if there is none. */
scene_node *html_draw_marker(html_context *context, const html_box *item, geom_point origin);
