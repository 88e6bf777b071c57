/* sheet_cache.h: style sheets as assets of their document. */
#pragma once

#include "lib/style/syntax/sheet.h"

/* Each gives sheets that live as long as the store, and reads them only if the document has not kept them.
 * NULL on failure. */

/* Those that the document holds or links to. */
const css_sheets *css_document_sheets(css_store *store, const dom_document *document);
/* The user's, or the one for HTML. `name` is for messages; with NULL they have no position. */
const css_sheets *css_other_sheet(css_store *store, const dom_document *document, css_origin origin,
                                  const char *text, const char *name);
