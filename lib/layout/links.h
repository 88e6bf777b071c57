/* links.h: follows references to other elements, in this file or a linked one. */
#pragma once

#include "lib/layout/state.h"

/* The element that `url` names, in this file or a linked one; NULL, with a warning, if there is none.
 * `*inner` becomes a state for reading it: its own document's, and one level deeper. It may be `state`. */
const dom_node *layout_follow(const layout_state *state, const dom_node *from, const char *url,
                              layout_state *inner);
/* Marks an element as being expanded until layout_leave(). False, with a warning, if that closes a cycle. */
bool layout_enter(const layout_state *state, const dom_node *element);
void layout_leave(const layout_state *state, const dom_node *element);

typedef struct layout_template layout_template;
struct layout_template {
    const dom_node *element;
    const layout_template *next;
};
/* A gradient, pattern or filter, and then those of its kind that it takes defaults from through `href`. */
const layout_template *layout_templates(const layout_state *state, const dom_node *element);
/* The state for reading an element that may belong to another file. */
layout_state layout_state_for(const layout_state *state, const dom_node *element);
/* The attribute readers, trying each template in turn. A length takes the units of its own element. */
bool layout_template_length(const layout_state *state, const layout_template *templates, const char *name,
                            css_axis axis, css_length *out);
int layout_template_keyword(const layout_state *state, const layout_template *templates, const char *name,
                            const char *words, int fallback);
