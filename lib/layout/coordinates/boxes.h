/* boxes.h: tight bounding boxes (SVG 2 §8.10), measured on the scene when something asks. */
#pragma once

#include "lib/layout/state.h"

typedef enum {
    LAYOUT_OBJECT_BOX,
    LAYOUT_STROKE_BOX,
    LAYOUT_DECORATED_BOX,
    LAYOUT_INK_BOX, /* What is painted, after filters, clips and masks. */
    LAYOUT_BOX_KINDS,
} layout_box_kind;

typedef struct { /* What is known of each group, so that none is measured again for each ancestor. */
    map groups[LAYOUT_BOX_KINDS][2]; /* The second index is 1 for clipped boxes. */
    arena memory;
} layout_boxes;
void layout_boxes_release(layout_boxes *boxes);

/* The box of a node (may be NULL) in the space that `matrix` maps its parent's to. */
geom_box layout_box(job_context *job, layout_boxes *boxes, const scene_node *node, geom_matrix matrix,
                    layout_box_kind kind, bool clipped);
/* The same during layout: in the parent's space, and not clipped. */
geom_box layout_box_in(const layout_state *state, const scene_node *node, layout_box_kind kind);
