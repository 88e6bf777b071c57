/* dom.h: the parsed document: a tree of elements and text, with names resolved and ids indexed.
 * Threads may read one document together. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/asset.h"
#include "lib/base/scan.h"
#include "lib/dom/tags.h"

typedef enum {
    DOM_NS_NONE,
    DOM_NS_SVG,
    DOM_NS_XHTML,
    DOM_NS_XLINK,
    DOM_NS_XML,
    DOM_NS_OTHER,
} dom_namespace;

typedef struct { /* Shared by every element and attribute of the document that has this name. */
    const char *local;
    const char *uri; /* "" for no namespace. */
    dom_namespace space;
    uint32_t index; /* Below the document's `name_count`, for tables that remember something per name. */
} dom_name;

typedef struct {
    const dom_name *name;
    const char *value; /* UTF-8 with a NUL after it. */
    size_t length;
} dom_attribute;

typedef struct dom_document dom_document;
typedef struct dom_node dom_node;
struct dom_node {
    dom_tag tag;    /* DOM_TEXT_NODE for text, DOM_FOREIGN outside SVG's namespace. */
    uint32_t index; /* Of an element: its place in document order, below `element_count`. */
    uint32_t line, column;
    dom_document *document;
    dom_node *parent, *first_child, *next, *previous;
    union {
        struct { /* An element. */
            const dom_name *name;
            dom_attribute *attributes; /* Without namespace declarations. */
            size_t attribute_count;
        };
        struct { /* Text. White space is kept wherever it could be drawn. */
            const char *text;
            size_t text_length;
        };
    };
};

typedef struct {              /* An <?xml-stylesheet?> instruction for CSS. */
    const char *href, *media; /* `media` may be NULL. */
    job_place place;
} dom_sheet_link;

struct dom_document {
    arena memory;
    const char *name;     /* For messages; NULL if it has none. */
    const char *location; /* The path that its links are relative to; NULL if it has none. */
    dom_node *top;        /* The document element, which may be XHTML or other XML. */
    dom_node *root;       /* The first `svg` element: what is drawn. */
    size_t element_count, name_count;
    const dom_sheet_link *sheet_links;
    size_t sheet_link_count;
    map ids, names, edits;
    asset_cache assets; /* Changes even while threads read the document; see dom_assets(). */
    map companions;     /* For the caller: objects that live as long as an element, by its address. */
};

/* Parses SVG in any encoding, gzipped or not, keeping no pointer to its arguments. NULL on failure. */
dom_document *dom_parse(job_context *job, const void *data, size_t length, const char *name,
                        const char *location);
/* Reads and parses the file that the user named. */
dom_document *dom_parse_file(job_context *job, const char *path);
void dom_free(dom_document *document);

/* The first element with this id, or NULL. */
dom_node *dom_find_id(const dom_document *document, const char *id, size_t length);

typedef struct {
    const dom_attribute *items;
    size_t count;
} dom_attribute_list;

/* Text has none. */
static inline dom_attribute_list dom_attributes_of(const dom_node *node) {
    return node->tag == DOM_TEXT_NODE ? (dom_attribute_list){0}
                                      : (dom_attribute_list){node->attributes, node->attribute_count};
}
/* NULL if there is none. */
const dom_attribute *dom_find_in(dom_attribute_list attributes, dom_namespace space, const char *local);
/* `href`, else `xlink:href`, else NULL. */
const char *dom_href_in(dom_attribute_list attributes);

/* The same for an element, as the file has it. */
static inline const dom_attribute *dom_find_attribute(const dom_node *element, dom_namespace space,
                                                      const char *local) {
    return dom_find_in(dom_attributes_of(element), space, local);
}
static inline const char *dom_get(const dom_node *element, const char *local) {
    const dom_attribute *attribute = dom_find_attribute(element, DOM_NS_NONE, local);
    return attribute ? attribute->value : NULL;
}
static inline const char *dom_href(const dom_node *element) {
    return dom_href_in(dom_attributes_of(element));
}

/* Sets an attribute, or removes it if `value` is NULL, and keeps the ids and assets right. Repeated edits
 * take no more memory. Nothing may be reading the document. */
bool dom_set_attribute(job_context *job, dom_node *element, dom_namespace space, const char *local,
                       const char *value);

/* All the text below an element, joined. NULL on failure. */
const char *dom_text_content(arena *memory, const dom_node *element);

static inline asset_cache *dom_assets(const dom_document *document) {
    return &document->top->document->assets;
}

static inline job_place dom_place(const dom_node *node) {
    return (job_place){node->document->name, node->line, node->column};
}
static inline bool dom_is_element(const dom_node *node) {
    return node->tag != DOM_TEXT_NODE;
}
/* Whether the element draws all its children where they stand. */
static inline bool dom_is_group(const dom_node *node) {
    return node->tag == DOM_G || node->tag == DOM_A || node->tag == DOM_SVG;
}

/* Whether it may draw children where they stand. */
static inline bool dom_is_container(const dom_node *node) {
    return dom_is_group(node) || node->tag == DOM_SWITCH;
}

/* `node` or the first element among its later siblings, or NULL. */
static inline dom_node *dom_element_from(dom_node *node) {
    while (node && !dom_is_element(node))
        node = node->next;
    return node;
}
/* The node after `node` in document order that is still inside `subtree`, or NULL. */
dom_node *dom_following(const dom_node *node, const dom_node *subtree);

#define DOM_FOR_EACH_ELEMENT(child, parent)                                        \
    for (const dom_node *(child) = dom_element_from((parent)->first_child); child; \
         (child) = dom_element_from((child)->next))
