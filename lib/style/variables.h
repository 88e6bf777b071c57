/* variables.h: custom properties and var() (CSS Variables 1). */
#pragma once

#include "lib/style/declaration.h"

/* Whether the text may hold var() or env(). */
bool css_mentions_variables(scan_cursor text);

/* The variables of an element that inherits `inherited` (may be NULL) and has these declarations, weakest
 * first. A variable that is part of a cycle, or too long, has no value. */
const css_variables *css_define_variables(css_store *store, const css_variables *inherited,
                                          const css_declaration *declarations, size_t count);

/* Replaces each var(). False if one has neither a value nor a fallback, or the result would be too long. */
bool css_substitute(css_store *store, const css_variables *variables, scan_cursor text, scan_cursor *out);
