/* html_defaults.h: how HTML looks before any author's sheet (HTML §15). */
#pragma once

#include "lib/style/syntax/declaration.h"

extern const char css_html_sheet[];

/* Appends the declarations that an HTML element's attributes stand for, such as `align` and `bgcolor`. */
void css_add_html_hints(css_store *store, const dom_node *element, css_declarations *out);
