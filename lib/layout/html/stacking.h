/* stacking.h: the boxes that are painted out of turn, above or below the flow (CSS 2 §9.9, Appendix E). */
#pragma once

#include "lib/layout/html/box.h"

typedef struct html_clip_chain html_clip_chain;
struct html_clip_chain { /* What cuts off a box inside its stacking context, innermost first. */
    const geom_path *outline;
    const html_clip_chain *outer;
};

typedef struct {
    double level;
    size_t number;
    const scene_node *node;
} html_layer;
typedef VECTOR(html_layer) html_stack; /* The layers of one stacking context. */

/* Adds what a box draws (may be NULL) as a layer. */
void html_add_layer(html_context *context, html_stack *stack, const html_box *box, double level,
                    scene_node *node, const html_clip_chain *clips);
/* Groups the layers with the `flow` (may be NULL) among them, and releases the stack. */
scene_node *html_flatten(html_context *context, html_stack *stack, const scene_node *flow);
