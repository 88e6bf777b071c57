/* compute.h: turns the declarations that apply to an element into its computed style. */
#pragma once

#include "lib/style/gather.h"

typedef struct {
    css_store *store;
    /* Scratch copies of a style's interned structs: edited here, and interned once complete. */
    css_effects effects;
    css_text text;
    css_box box;
    bool root_follows_screen[2]; /* By axis. */
    bool has_animation;
} css_computer;

/* `out` must not be `parent`. */
void css_apply(css_computer *computer, const css_gatherer *gathered, const dom_node *element,
               const css_style *parent, css_style *out);
