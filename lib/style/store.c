#include "lib/style/store.h"

void css_store_release(css_store *store) {
    arena_release(&store->memory);
    map_release(&store->interned);
    map_release(&store->states);
    VECTOR_RELEASE(&store->lists);
}

void *css_state_of(css_store *store, const void *part, size_t size) {
    map_entry *entry = map_number_entry(store->job, &store->states, (uintptr_t)part);
    if (entry && !entry->value)
        entry->value = arena_zeroed(&store->memory, 1, size);
    return entry ? entry->value : NULL;
}

const void *css_intern(css_store *store, const void *bytes, size_t size) {
    const map_entry *known = map_find(&store->interned, bytes, size);
    if (known)
        return known->key;
    const char *copy = arena_string(&store->memory, bytes, size);
    if (copy && !map_key_entry(store->job, &store->interned, copy, size))
        job_out_of_memory(store->job);
    return copy;
}

bool css_list_add_text(css_store *store, const css_token *token) {
    size_t length = scan_length(token->text);
    if (!token->has_escape)
        return css_list_add(store, token->text.at, length);
    if (!VECTOR_RESERVE(store->job, &store->lists, 2 * length))
        return false;
    store->lists.count += css_unescape(token->text, store->lists.items + store->lists.count);
    return true;
}

const void *css_list_finish(css_store *store, size_t start, size_t item_size, size_t *count) {
    size_t size = store->lists.count - start;
    const void *items = css_intern(store, size ? store->lists.items + start : "", size);
    store->lists.count = start;
    if (count)
        *count = items ? size / item_size : 0;
    return items;
}

void *css_list_keep(css_store *store, size_t start, size_t item_size, size_t *count) {
    size_t length = (store->lists.count - start) / item_size;
    void *items = arena_copy(&store->memory, length ? store->lists.items + start : "", length, item_size);
    store->lists.count = start;
    *count = items ? length : 0;
    return items;
}

const char *css_intern_text(css_store *store, const css_token *token) {
    size_t start = css_list_start(store);
    return css_list_add_text(store, token) ? css_list_finish(store, start, 1, NULL) : NULL;
}

bool css_check_steps(css_store *store) {
    size_t bytes = store->memory.reserved + store->lists.count;
    if (!budget_spend(store->job, budget_cost(BUDGET_STYLE_STEP, store->steps - store->checked_steps),
                      JOB_NOWHERE) ||
        !budget_may_have(store->job, BUDGET_STYLE_BYTES, bytes, JOB_NOWHERE))
        return false;
    store->checked_steps = store->steps;
    return true;
}
