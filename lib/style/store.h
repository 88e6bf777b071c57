/* store.h: what every part of one cascade uses: memory, interned values and a work budget. */
#pragma once

#include "lib/style/cascade.h"
#include "lib/style/syntax/token.h"

enum {
    CSS_DEEPEST = 32, /* Of nested functions, selectors, conditions and rules. Deeper ones are invalid. */
    CSS_NAME_SLOTS = 1024,
    CSS_STEPS_PER_CHECK = 4096,
};

typedef struct {
    job_context *job;
    arena memory;
    css_environment environment;
    const css_text *root_font; /* For `rem`; NULL while the root itself is computed. */
    unsigned screen_age;       /* How often the screen has changed. */
    map interned;
    map states; /* See css_state_of(). */
    /* From the name of a variable to what @property says of it: the document's and the user's. May be NULL.
     */
    const map *registered[2];
    vector_bytes lists; /* A stack of the lists that are being read. */
    uint64_t steps, checked_steps;
    size_t places_found;
    uint16_t names[CSS_NAME_SLOTS]; /* A hash table for css_find_property(). */
} css_store;

void css_store_release(css_store *store);

/* Sheets never change, so what one cascade learns about a part of them is kept here, under that part's
 * address. It starts as zeros. NULL on failure. */
void *css_state_of(css_store *store, const void *part, size_t size);

/* A lasting copy of the bytes, with a NUL after them. Equal bytes get the same address. NULL on failure. */
const void *css_intern(css_store *store, const void *bytes, size_t size);
/* A token's text, unescaped and interned. */
const char *css_intern_text(css_store *store, const css_token *token);

/* A list starts at css_list_start(), grows by css_list_add(), and is interned by css_list_finish(). Lists may
 * nest. css_list_abandon() discards one, and returns false. */
static inline size_t css_list_start(const css_store *store) {
    return store->lists.count;
}
static inline bool css_list_add(css_store *store, const void *item, size_t size) {
    return vector_append(store->job, &store->lists, item, size);
}
static inline bool css_list_abandon(css_store *store, size_t start) {
    store->lists.count = start;
    return false;
}
bool css_list_add_text(css_store *store, const css_token *token);
/* `count` (may be NULL) gets the number of items, or 0 on failure. */
const void *css_list_finish(css_store *store, size_t start, size_t item_size, size_t *count);
/* The same, but the copy is not interned. */
void *css_list_keep(css_store *store, size_t start, size_t item_size, size_t *count);

bool css_check_steps(css_store *store);
/* Counts work that a sheet can multiply by the number of elements. False once the job has to stop. */
static inline bool css_spend(css_store *store, size_t steps) {
    store->steps += steps;
    return store->steps - store->checked_steps < CSS_STEPS_PER_CHECK || css_check_steps(store);
}

/* Whether recursion may enter level `depth` of something nested. */
static inline bool css_may_nest(css_store *store, size_t depth) {
    return depth < CSS_DEEPEST && job_may_descend(store->job, depth, JOB_NOWHERE);
}
