/* stack.h: the fonts that a style leads to, in the order in which they are tried (CSS Fonts 4 §5). */
#pragma once

#include "text/fonts/font.h"

typedef struct text_choice text_choice;

typedef struct { /* Styles that would shape text alike share one. */
    text_font_request request;
    double size_adjust; /* Negative for none. */
    css_keyword caps;
    const hb_feature_t *features;
    unsigned feature_count;
    const char *language_tag; /* May be NULL. */
    hb_language_t language;

    text_generic generic; /* The style that a fallback face should have. */
    text_font *primary;   /* The first available font. */
    text_metrics metrics; /* Its own, in pixels. */

    css_family_list untried; /* Families are looked up only when those before them fall short. */
    bool has_tried_rules;    /* The @font-face rules of the first of those. */
    text_choice *choices, **choices_end;
} text_stack;

/* NULL if the job failed, or, with a warning, if there is no font at all. */
text_stack *text_stack_for(text_engine *engine, const layout_state *state, const css_text *text,
                           job_place place);

/* The font for one grapheme cluster. If no font has it: a warning, and the primary font. */
text_font *text_stack_font(text_engine *engine, const layout_state *state, text_stack *stack,
                           const uint32_t *codes, size_t count, const dom_node *element);

/* The size at which one of its fonts is used. */
static inline double text_used_size(const text_stack *stack, const text_font *font) {
    return stack->request.size * (stack->size_adjust < 0 ? 1 : stack->size_adjust / font->metrics.x_height);
}
