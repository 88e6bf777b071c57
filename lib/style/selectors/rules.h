/* rules.h: style rules, indexed so that an element is tried only against those that may match it. */
#pragma once

#include "lib/style/selectors/selector.h"
#include "lib/style/syntax/condition.h"
#include "lib/style/syntax/declaration.h"
#include "lib/style/syntax/layer.h"

/* Weakest first. A user's sheet beats presentation attributes, as in other converters. */
typedef enum { CSS_BY_DEFAULT, CSS_BY_HINT, CSS_BY_USER, CSS_BY_AUTHOR, CSS_BY_STYLE_ATTRIBUTE } css_origin;

enum { CSS_ORIGIN_SHIFT = 28 };
static inline uint32_t css_level(css_origin origin, uint32_t layer_rank) {
    return (uint32_t)origin << CSS_ORIGIN_SHIFT | layer_rank;
}

typedef struct css_rule css_rule;
struct css_rule { /* One for each selector of a list. */
    const css_selector *selector;
    css_block block;
    css_origin origin;
    const css_layer *layer;
    const css_media *media; /* May be NULL. */
    size_t order;
    const css_test *key;  /* The test of its last compound that it is indexed by, or NULL. */
    const css_rule *next; /* In its bucket. */
};

typedef struct css_bucket {
    const css_rule *first;
    size_t count;
} css_bucket;

typedef enum {
    CSS_KEY_ID,
    CSS_KEY_CLASS,
    CSS_KEY_VALUE,
    CSS_KEY_ATTRIBUTE,
    CSS_KEY_TYPE,
    CSS_KEY_KINDS
} css_key_kind;

typedef struct { /* Zero is empty. */
    /* From a name that the element must have, or that one of its ancestors must, to a bucket. */
    map own[CSS_KEY_KINDS], of_ancestors[CSS_KEY_KINDS];
    css_bucket universal;
    bool has_ancestor_keys;
    size_t count;
} css_rules;

bool css_add_rule(css_store *store, css_rules *rules, css_rule rule);

typedef VECTOR(const css_rule *) css_rule_list;

/* Appends the rules that match, in no order. */
void css_match_rules(const css_rules *rules, css_matcher *matcher, const dom_node *element,
                     css_rule_list *matched);
/* Sorts them, weakest first, for normal or for important declarations. */
void css_sort_matched(css_rule_list *matched, bool for_important);
void css_rules_release(css_rules *rules);
