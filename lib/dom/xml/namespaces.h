/* namespaces.h: turns names as they are written into dom_names (Namespaces in XML 1.0), and supplies what
 * markup that was copied out of an HTML page leaves unsaid. */
#pragma once

#include "lib/base/vector.h"
#include "lib/dom/names.h"

typedef struct {
    dom_scope scope; /* `uri` is NULL while nothing is declared. */
    bool is_assumed; /* As an HTML parser would; names are then read in any case. */
} dom_binding;

typedef struct { /* One for each distinct name as written. */
    const char *text;
    size_t length;
    scan_cursor local;
    dom_binding *prefix;   /* NULL without one. */
    dom_binding *declares; /* For `xmlns` and `xmlns:...`. */
    struct dom_meaning {   /* What it meant when last used as an attribute's name, and as an element's. */
        dom_binding binding;
        const dom_name *name;
        dom_tag tag;
        bool is_id;
    } as_attribute, as_element;
} dom_written_name;
typedef struct dom_meaning dom_meaning;

typedef struct {
    dom_binding *binding, before;
} dom_shadowed_binding;

typedef struct { /* Zero, with the first three fields set, is the state before the first element. */
    job_context *job;
    dom_document *document;
    arena scratch;
    dom_binding unprefixed;
    map written, prefixes, uris;
    VECTOR(dom_shadowed_binding) shadowed; /* Its count marks a point to return to. */
    dom_written_name *recent[256];         /* A cache that avoids most hash lookups in `written`. */
} dom_namespaces;

/* Each returns NULL or false without memory. */
dom_written_name *dom_namespaces_read(dom_namespaces *spaces, scan_cursor text);
bool dom_namespaces_declare(dom_namespaces *spaces, const dom_written_name *name, scan_cursor uri,
                            job_place place);
/* Call this after the element's declarations, and before asking about its attributes. */
const dom_meaning *dom_namespaces_element(dom_namespaces *spaces, dom_written_name *name,
                                          const dom_node *parent, job_place place);
const dom_meaning *dom_namespaces_attribute(dom_namespaces *spaces, dom_written_name *name, job_place place);

/* Ends the declarations made since `shadowed.count` was `mark`. */
void dom_namespaces_return_to(dom_namespaces *spaces, size_t mark);
void dom_namespaces_release(dom_namespaces *spaces);
