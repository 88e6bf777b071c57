/* state.h: the place in which an element is laid out: its document, user space and viewport.
 *
 * The text engine may use this header, and attributes.h, links.h, content.h and text_engine.h. The others are
 * for layout alone. */
#pragma once

#include "lib/geom/viewport.h"
#include "lib/scene/scene.h"
#include "lib/style/cascade.h"

typedef struct layout_context layout_context;
typedef struct layout_source layout_source;
typedef struct layout_text_engine layout_text_engine;
typedef struct layout_context_element layout_context_element;

typedef struct { /* Passed down by pointer, and copied where something changes. */
    job_context *job;
    arena *memory;  /* The scene's. */
    arena *scratch; /* Dies when layout ends. */
    layout_context *context;
    layout_text_engine *text;
    const dom_document *document; /* That of `source`. */
    layout_source *source;        /* The document being read, which a link to another file changes. */
    css_cascade *cascade;         /* That document's. */
    const dom_access *access;
    const dom_node *shadow_root;                   /* For css_compute(). */
    const layout_context_element *context_element; /* What context-fill and context-stroke refer to. */
    const dom_node *only;    /* If set, children are skipped unless they are or hold this one. */
    geom_rect view_box;      /* What percentages measure. */
    geom_matrix to_viewport; /* From user space to the nearest viewport's. */
    geom_matrix to_screen;   /* From user space to CSS pixels. */
    size_t depth;            /* Of elements and references, for job_may_descend(). */
    bool in_clip;            /* Only geometry counts. */
    bool in_3d;              /* In a 3D rendering context, where vector effects do nothing. */
    bool only_measures;      /* A measuring pass: only the box is used, and layout will run again. */
    bool is_recorded;        /* Elements here are the document's own, and are being measured. */
} layout_state;

/* Makes the state's user space one that `to_outer` maps to the present one. */
static inline void layout_enter_space(layout_state *state, geom_matrix to_outer) {
    state->to_viewport = geom_then(to_outer, state->to_viewport);
    state->to_screen = geom_then(to_outer, state->to_screen);
}

/* Charges work to the job's budget; false once the job has failed or must stop. */
bool layout_spend(const layout_state *state, budget_price price, size_t count, const dom_node *element);
