/* memo.h: what one layout remembers about an element. Each part belongs to the module that it names. */
#pragma once

#include "lib/layout/image.h"

typedef struct { /* shapes/outline.c */
    const geom_path *outline;
    const char *data; /* What `outline` was parsed from. */
} layout_path_memo;

typedef struct { /* sharing.c */
    struct layout_instance *instances;
    bool was_laid_out;
} layout_sharing_memo;

typedef union { /* The module for the element's kind. */
    struct layout_gradient *gradient;
    struct layout_pattern *pattern;
    struct layout_marker *marker;
    const layout_image *image;
} layout_resource_memo;

typedef struct {     /* references.c and use.c, to cut cycles. */
    uint32_t visit;  /* The last walk of a template chain that visited it. */
    bool is_entered; /* See layout_enter(). */
    bool stays_cut;  /* A `use` that is no longer expanded. */
} layout_cycle_memo;

typedef struct {
    layout_path_memo path;
    layout_sharing_memo sharing;
    layout_resource_memo resource;
    layout_cycle_memo cycle;
    uint32_t expansion; /* budget.c; 0 until it is known. */
    bool holds_only;    /* coordinates/root.c: it is, or holds, the one element to draw. */
} layout_memo;
