/* selector.h: parses and matches selectors (Selectors 4), as far as a still picture goes. */
#pragma once

#include "lib/style/store.h"

typedef struct css_selector css_selector;
typedef struct {
    const css_selector *items;
    size_t count;
} css_selector_list;

typedef struct { /* A simple selector. */
    enum {
        CSS_TEST_TYPE,
        CSS_TEST_ID,
        CSS_TEST_CLASS,
        CSS_TEST_ATTRIBUTE,
        CSS_TEST_IS,
        CSS_TEST_NOT,
        CSS_TEST_HAS,
        CSS_TEST_NTH,
        CSS_TEST_ONLY,
        CSS_TEST_ROOT,
        CSS_TEST_TARGET,
        CSS_TEST_EMPTY,
        CSS_TEST_LINK,
        CSS_TEST_LANGUAGE,
        CSS_TEST_DIRECTION,
        CSS_TEST_ANCHOR, /* The element that :has() is asked about. */
        CSS_TEST_NEVER,  /* A state such as :hover, or a pseudo-element such as ::selection. */
    } kind;
    char comparison; /* Of an attribute: the first character of its operator, or NUL. */
    bool any_case, from_end, of_type;
    int step, offset;  /* An+B. */
    const char *name;  /* Of a type or an attribute; NULL for any. */
    const char *uri;   /* Its namespace; NULL for any. */
    scan_cursor value; /* An id, a class, an attribute's value or a language. */
    css_selector_list list;

} css_test;

typedef struct {
    css_test *tests;
    size_t count;
    char combinator; /* Towards the compound before it: ' ', '>', '+' or '~'. */

} css_compound;

struct css_selector {
    css_compound *compounds; /* From left to right. */
    size_t count;
    uint32_t specificity;
    css_pseudo_element pseudo_element; /* Of the element that the compounds match. */
};

typedef struct {
    map prefixes;            /* From @namespace rules, to URIs. */
    const char *default_uri; /* NULL for any. */
} css_namespaces;

/* `parent` is the list of the rule that this one is nested in, or NULL. False if the text is invalid. */
bool css_parse_selectors(css_store *store, const css_namespaces *namespaces, const css_selector_list *parent,
                         scan_cursor text, css_selector_list *out);

typedef struct {
    css_store *store;
    const dom_document *document;
    const dom_node *shadow_root;
    const dom_node *anchor;
    const css_test *known; /* Of the selector's last compound: the index has shown that it passes. */
    size_t depth;
    struct css_rank *ranks; /* Each element's position among its siblings, found when it is first needed. */
    map has_answers;
    uint64_t searches; /* How many css_match_rules() has begun. */
    bool has_read_target;
    unsigned target_age; /* How often `:target` has moved since it was first read. */
} css_matcher;

bool css_matches(css_matcher *matcher, const css_selector *selector, const dom_node *element);
void css_matcher_release(css_matcher *matcher);

/* The parent as selectors see it. */
static inline const dom_node *css_parent(const css_matcher *matcher, const dom_node *element) {
    return element == matcher->shadow_root ? NULL : element->parent;
}
/* The next word of a list such as `class`; empty at the end. */
scan_cursor css_next_class(scan_cursor *list);
