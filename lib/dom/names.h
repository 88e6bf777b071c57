/* names.h: interns the names of elements and attributes, and knows how SVG spells them. */
#pragma once

#include "lib/dom/dom.h"

typedef struct { /* Two are the same namespace if `uri` is the same pointer. */
    const char *uri;
    dom_namespace space;
} dom_scope;

/* Of any namespace but DOM_NS_OTHER. */
dom_scope dom_known_scope(dom_namespace space);
/* The known namespace with this URI, or DOM_NS_OTHER. */
dom_namespace dom_namespace_of(scan_cursor uri);

/* The document's one dom_name for this pair; NULL without memory. */
const dom_name *dom_intern(job_context *job, dom_document *document, dom_scope scope, scan_cursor local);

dom_tag dom_tag_of(scan_cursor local);
/* SVG's spelling of a name that has capitals, given in any case; else NULL. */
const char *dom_mixed_case_name(scan_cursor local);
