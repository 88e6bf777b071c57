/* marker.h: the bullets and numbers of list items (CSS Lists 3 §3). */
#pragma once

#include "text/html/box.h"

enum { HTML_MARKER_SIZE = 32 };

/* Writes the marker with a no-break space after it, and returns its length. */
size_t html_marker_text(css_keyword type, unsigned ordinal, char out[HTML_MARKER_SIZE]);

/* The marker that hangs outside an item whose border box starts at `origin`; NULL if there is none. */
scene_node *html_draw_marker(html_context *context, const html_box *item, geom_point origin);
