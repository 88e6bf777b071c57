#include "lib/style/syntax/layer.h"

enum { HIGHEST_RANK = (1 << 28) - 1 };

static css_layer *add_layer(css_store *store, css_layer *parent) {
    css_layer *layer = ARENA_NEW(&store->memory, css_layer);
    if (!layer)
        return NULL;
    layer->parent = parent;
    *(parent->last_child ? &parent->last_child->next : &parent->first_child) = layer;
    return parent->last_child = layer;
}

static css_layer *named_layer(css_store *store, css_layers *layers, css_layer *parent,
                              const css_token *name) {
    const void *parts[] = {parent, css_intern_text(store, name)};
    const void *key = css_intern(store, parts, sizeof parts);
    map_entry *entry = key ? map_number_entry(store->job, &layers->by_name, (uintptr_t)key) : NULL;
    if (!entry) {
        job_out_of_memory(store->job);
        return NULL;
    }
    if (!entry->value)
        entry->value = add_layer(store, parent);
    return entry->value;
}

css_layer *css_declare_layer(css_store *store, css_layers *layers, css_layer *parent, scan_cursor name) {
    if (css_at_end(name))
        return add_layer(store, parent);
    do {
        css_token part = css_next(&name);
        parent = part.kind == CSS_TOKEN_IDENT ? named_layer(store, layers, parent, &part) : NULL;
    } while (parent && scan_char(&name, '.'));
    return css_at_end(name) ? parent : NULL;
}

static css_layer *first_leaf(css_layer *layer) {
    while (layer->first_child)
        layer = layer->first_child;
    return layer;
}

/* A layer's own rules beat those of the layers inside it, so the order is post-order. */
void css_rank_layers(css_layers *layers) {
    uint32_t rank = 0;
    for (css_layer *layer = first_leaf(&layers->top); layer;
         layer = layer->next ? first_leaf(layer->next) : layer->parent)
        layer->rank = rank < HIGHEST_RANK ? rank++ : rank;
}
