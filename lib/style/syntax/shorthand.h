/* shorthand.h: splits the text of a shorthand into the texts of its longhands. */
#pragma once

#include "lib/style/property_table.h"

enum { CSS_MOST_LONGHANDS = 15 };

typedef struct {
    size_t count;
    css_property longhands[CSS_MOST_LONGHANDS];
    scan_cursor values[CSS_MOST_LONGHANDS]; /* They last as long as the shorthand's text. */
} css_parts;

/* Lists the longhands, each with the value `initial`. */
void css_list_longhands(const css_store *store, css_property shorthand, css_parts *out);
/* False if the value is invalid. It must hold no var(), and not be a CSS-wide keyword. */
bool css_split_shorthand(css_reader *reader, css_property shorthand, scan_cursor text, css_parts *out);
