/* box.h: the tree of boxes that HTML elements generate (CSS Display 3 §2).
 *
 * It is built once, sized from the top down, and drawn. A size that is not known yet, or `auto`, is NaN. */
#pragma once

#include "lib/base/platform/stack.h"
#include "lib/layout/image.h"
#include "lib/layout/text_engine.h"
#include "lib/style/box.h"

typedef struct {
    layout_text_engine *text;
    const layout_state *state;
    const dom_node *root; /* The `foreignObject`. */
    arena memory;         /* The tree's. */
    size_t depth, box_count;
} html_context;

typedef enum {
    HTML_BLOCK, /* Holds block-level boxes. A table's cell is one too. */
    HTML_LINES, /* A paragraph. Its children are its inline boxes and atomic inlines. */
    HTML_SPAN,  /* The part of an inline element that is in one paragraph. */
    HTML_FLEX,
    HTML_TABLE,
    HTML_ROW,
    HTML_REPLACED, /* An image, an `svg`, or room for what is not drawn. */
} html_kind;

typedef enum { HTML_TOP, HTML_RIGHT, HTML_BOTTOM, HTML_LEFT, HTML_SIDES } html_side;

typedef struct {
    double least, most; /* The min-content and max-content widths. */
} html_widths;

typedef struct { /* Margins that adjoin (CSS 2 §8.3.1). */
    double positive, negative;
} html_margins;

typedef struct { /* Effects that inline elements and row groups apply to their content. */
    double opacity;
    geom_point offset;
    bool has_others, is_positioned; /* Whether any has other effects, or a `position`. */
} html_inline_effects;

typedef struct html_box html_box;
typedef struct {
    html_box *first, *last;
} html_children;

struct html_box {
    html_kind kind;
    const dom_node *element;      /* Of an anonymous box: the nearest one. */
    const css_style *style;       /* Of an anonymous box: only what is inherited. */
    const css_style *outer_style; /* That of `element`. */
    size_t number;                /* In the order of the tree. */
    html_inline_effects around;   /* Of the inline elements up to its parent box; of a span, with its own. */
    html_box *next;
    html_children children;
    html_children absolutes; /* Out of flow. */
    html_box *preceded_by;   /* The sibling in flow before it, or NULL. */
    bool is_anonymous;
    bool contains_margins; /* It starts a formatting context. */
    bool shares_borders;   /* A cell or a table with `border-collapse`. */
    bool is_list_item;
    int ordinal;            /* Of a list item. */
    size_t span;            /* In its parent's paragraph. */
    const css_style *group; /* The row group of a row, or the inline parent of an atomic inline; or NULL. */
    union {
        struct {
            layout_text_engine *engine;
            text_paragraph *paragraph; /* NULL if there is no font. */
            bool is_shaped;
        } lines;
        struct {
            const layout_image *image;
            geom_size natural; /* A side may be NaN. */
            double ratio;      /* Or 0. */
        } replaced;
        struct html_grid *grid;
    };

    /* ---- Set by sizing ---- */
    double margin[HTML_SIDES], border[HTML_SIDES], padding[HTML_SIDES];
    geom_size container; /* What its percentages measure. */
    geom_rect rect;      /* Its border box, in its parent's. */
    double first_baseline, last_baseline;
    html_margins margins_above, margins_below; /* With those of children that adjoin. */
    bool is_hollow;                            /* Its top and bottom margins adjoin. */

    /* ---- Cached sizing results ---- */
    bool has_widths, is_laid_out;
    html_widths content_widths;
    double given_height;
    geom_size natural_size; /* The last width measured, and the automatic height at it. */
};

/* The boxes of a `foreignObject`'s content, under an anonymous block. NULL on failure. */
html_box *html_build(html_context *context, const dom_node *element, const css_style *style);

static inline bool html_is_named(const dom_node *element, const char *names) {
    return element->tag == DOM_FOREIGN && scan_keyword(scan_string(element->name->local), names) >= 0;
}

/* Every recursion over the tree is bracketed by these. After false there is nothing to leave. */
static inline bool html_enter(html_context *context, const dom_node *element) {
    if (!layout_spend(context->state, BUDGET_ITEM, 1, element) ||
        !job_may_descend(context->state->job, context->depth + 1, dom_place(element)))
        return false;
    context->depth++;
    return true;
}
static inline void html_leave(html_context *context) {
    context->depth--;
}

#define HTML_FOR_EACH(child, list) for (html_box * (child) = (list).first; child; (child) = (child)->next)
