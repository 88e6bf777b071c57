/* context.h: what one layout remembers, about itself, each file that it reads and each element. */
#pragma once

#include "lib/layout/coordinates/boxes.h"
#include "lib/layout/layout.h"
#include "lib/layout/memo.h"

struct layout_source {
    layout_context *context;
    const dom_document *document;
    css_environment environment;
    css_cascade *cascade;
    layout_memo *memos; /* By element index. */
    geom_rect view_box; /* Of its root, if that is being drawn. */
    bool was_drawn;     /* As an image. */
    /* What its links gave, by URL; NULL for a failure. Only `images` tells fragments apart. */
    map files, image_files, images;
};

typedef struct { /* Running totals. Their increase over a subtree tells whether its nodes can be reused. */
    budget_work work;
    uint64_t vector_effects; /* Those that were applied. */
    uint64_t position_reads; /* Reads of the state's matrices, or other per-instance values. */
    uint64_t cycles;
    uint64_t context_paint_reads; /* Of context-fill and context-stroke. */
} layout_tally;

/* The `use` or the marked shape that context-fill and context-stroke stand for. */
struct layout_context_element {
    const layout_state *state;
    const dom_node *element;
    const css_style *style;
    geom_box bbox;
    bool *bbox_was_read;
    uint64_t serial; /* Tells context elements apart after their addresses are reused. */
};

struct layout_context {
    job_context *job;
    const layout_request *request;
    arena *memory;
    arena scratch;
    map sources;         /* By the address of the document. */
    map locations;       /* The same, by path, so that files that link to each other load once. */
    map image_locations; /* Image files by path, which many URLs can spell. */
    VECTOR(const dom_node *) entered; /* The resources that are being expanded, outermost first. */
    map cut_links;                    /* Between two resources; see layout_enter(). */
    layout_tally tally;
    uint64_t context_element_count, point_count;
    uint32_t visit_count;
    bool has_laid_out; /* Until then, no memo holds anything. */
    layout_boxes boxes;
    struct layout_records *records; /* NULL unless elements are being measured. */

    geom_builder builder;
    VECTOR(const scene_node *) siblings;       /* A stack: the children of every group that is being built. */
    const scene_paint_style *last_paint_style; /* Reused, since consecutive shapes often match. */
    struct {
        const css_length *lengths;
        double diagonal, scale;
        const double *resolved;
    } last_dashes;
};

void layout_context_init(layout_context *context, job_context *job, const layout_request *request,
                         arena *memory);
void layout_context_release(layout_context *context);

/* Starts reading a document, whose links obey `environment->access`. NULL on failure. */
layout_source *layout_source_create(layout_context *context, const dom_document *document,
                                    const css_environment *environment);
/* The same for a file that `from` links to, which is parsed once for its document. NULL, with a warning, if
 * it is bad. */
layout_source *layout_source_parse(const layout_state *state, const dom_node *from, asset_request request,
                                   const dom_resource *file, const css_environment *environment);
/* Changes what `vw` and media queries measure, and forgets what depended on it. */
void layout_source_resize(layout_source *source, geom_size screen);
/* The same for `:target`. Returns whether anything depended on it. */
bool layout_source_retarget(layout_source *source, const char *id);

/* Warns of animation and script. Styles are known only as far as they were computed, so call it last. */
void layout_warn_of_motion(const layout_source *source);

/* The state around a source's topmost element. */
layout_state layout_outermost_state(layout_source *source);
void layout_switch_source(layout_state *state, layout_source *source);

layout_source *layout_source_of(const layout_state *state, const dom_node *element);
static inline layout_memo *layout_memo_of(const layout_state *state, const dom_node *element) {
    bool is_near = element->document == state->document;
    return &(is_near ? state->source : layout_source_of(state, element))->memos[element->index];
}
/* The style of an element where it stands in its own document. */
static inline const css_style *layout_style_of(const layout_state *state, const dom_node *element) {
    return css_style_of(layout_source_of(state, element)->cascade, element);
}

static inline bool layout_same_size(geom_rect a, geom_rect b) {
    return a.width == b.width && a.height == b.height;
}
