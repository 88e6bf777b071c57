/* variables.h: custom properties and var() (CSS Variables 1). */
#pragma once

#include "lib/style/syntax/declaration.h"

/* Whether the text may hold var() or env(). */
bool css_mentions_variables(scan_cursor text);

/* Reads an @property rule (CSS Properties and Values API 1 §3). Values are not checked against its syntax. */
void css_register_variable(css_store *store, map *registered, scan_cursor prelude, scan_cursor block);

/* Those of an element's variables that its children inherit. NULL stands for none. */
const css_variables *css_inherit_variables(const css_variables *parent);
/* The variables of an element whose parent has `parent` and which has these declarations, weakest
 * first. A variable that is part of a cycle, or too long, has no value. */
const css_variables *css_define_variables(css_store *store, const css_variables *parent,
                                          const css_declaration *declarations, size_t count);

/* Replaces each var(). False if one has neither a value nor a fallback, or the result would be too long. */
bool css_substitute(css_store *store, const css_variables *variables, scan_cursor text, scan_cursor *out);
