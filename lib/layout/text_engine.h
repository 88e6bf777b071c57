/* text_engine.h: all that layout asks of whoever sets text. An engine serves one layout, on one thread. */
#pragma once

#include "lib/layout/state.h"

/* Styled spans that are shaped, broken into lines and drawn together. Add the content in order, shape it
 * once, break lines as often as needed, then draw. Failure is sticky in the state's job, and every call is
 * harmless after it. Several paragraphs may be alive at once. */
typedef struct text_paragraph text_paragraph;

typedef struct { /* Distances from the alphabetic baseline are positive on the side that the name implies. */
    double ascent, descent, line_gap;
    double x_height, cap_height, zero_advance, space_advance;
    double underline_depth, strike_height; /* Of the middle of each line. */
    double line_thickness;
    double subscript_depth, superscript_height;
} text_metrics;

typedef enum {
    TEXT_SVG, /* Glyphs take `fill` and `stroke`. */
    TEXT_HTML /* They take `color`; lines are horizontal, and their metrics whole pixels as in browsers. */
} text_dialect;

typedef struct {
    double raise;      /* Of its baseline above its parent's. */
    double start, end; /* Room before and after its content: margin, border and padding. */
    geom_point offset; /* Shifts where it is drawn, without affecting layout. */
} text_inline;

typedef struct { /* An atomic inline, such as an image: its margin box, around the current span's baseline. */
    double width, ascent, descent;
} text_box;
typedef struct {
    size_t line_count; /* 0 if all the content collapsed. */
    double width;      /* Of the longest line. */
    double height;
    double first_baseline, last_baseline;
} text_block;
typedef VECTOR(geom_rect) text_rects;
struct layout_text_engine {
    /* A `text` or `flowRoot` element's content in its user space, before its own transform and effects. Glyph
     * cells are unpainted paths that give the bounding box; the visible text has the role SCENE_LETTERING. */
    scene_node *(*set_text)(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                            const css_style *style);

    /* Of the style's first available font, in pixels. False if there is no font at all, or the job failed.
     * `element` is for messages, and may be NULL. */
    bool (*measure_font)(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                         const css_text *text, text_metrics *out);

    /* ---- Content ---- */

    /* Its outermost span, number 0, has `style`, whose effects it leaves to the caller. `state` must outlive
     * it. NULL if the job failed, or, with a warning, if there is no font at all. */
    text_paragraph *(*create_paragraph)(layout_text_engine *engine, const layout_state *state,
                                        const dom_node *element, const css_style *style,
                                        text_dialect dialect);
    void (*free_paragraph)(text_paragraph *paragraph);

    /* Opens a span inside the current one, and returns its number. The style is copied. */
    size_t (*open_span)(text_paragraph *paragraph, const dom_node *element, const css_style *style,
                        text_inline box);
    void (*close_span)(text_paragraph *paragraph);
    /* Adds UTF-8 to the current span, under its `white-space` and `text-transform`. */
    void (*add_characters)(text_paragraph *paragraph, const char *text, size_t length);
    /* A forced line break. At the very end it adds no empty line. */
    void (*add_break)(text_paragraph *paragraph);

    /* Keeps room for a box that the caller draws, and returns the number of a span that holds only it. */
    size_t (*add_box)(text_paragraph *paragraph, text_box box);
    /* May be called after `shape` too; it takes effect when lines are next measured or broken. */
    void (*resize_box)(text_paragraph *paragraph, size_t span, text_box box);

    /* Ends the content. False if the job has failed. */
    bool (*shape)(text_paragraph *paragraph);

    /* ---- Lines. Their coordinates start at the top left of the paragraph. ---- */

    /* The min-content and max-content widths (CSS Sizing 3 §5.1). */
    bool (*measure_widths)(text_paragraph *paragraph, double *least, double *most);

    /* Breaks and places the lines, under the outermost span's `text-align`, `text-indent` and `direction`. */
    bool (*break_lines)(text_paragraph *paragraph, double width, text_block *out);

    /* Appends a rectangle for each line that the span is on: from its ascent to its descent, with its room at
     * the start and the end. For a box that is the box. */
    bool (*span_rects)(const text_paragraph *paragraph, size_t span, text_rects *out);

    /* Glyphs, decorations and shadows, with the opacity and other effects of inner spans; NULL if there are
     * none. `to_user` maps the paragraph's coordinates to the state's. Decorations reach it from the elements
     * above. */
    scene_node *(*draw)(text_paragraph *paragraph, geom_matrix to_user);
};
