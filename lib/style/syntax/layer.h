/* layer.h: cascade layers and their order (CSS Cascade 5 §6.4). */
#pragma once

#include "lib/style/store.h"

typedef struct css_layer css_layer;
struct css_layer {
    css_layer *parent, *first_child, *last_child, *next;
    uint32_t rank; /* A higher one wins. */
};

typedef struct {   /* Zero has only the top layer. */
    css_layer top; /* Holds the rules that are in no layer. */
    map by_name;
} css_layers;

/* The layer inside `parent` with this dotted name, declared if it is new; a new one for no name.
 * NULL if the name is invalid. */
css_layer *css_declare_layer(css_store *store, css_layers *layers, css_layer *parent, scan_cursor name);
/* To be called once all layers are declared. */
void css_rank_layers(css_layers *layers);
