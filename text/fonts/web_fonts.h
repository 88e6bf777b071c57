/* web_fonts.h: the faces that a document's @font-face rules bring. */
#pragma once

#include "text/context.h"

typedef struct text_web_face text_web_face;
struct text_web_face {
    const css_font_face *rule;
    text_web_face *next; /* Of the same family, declared earlier. */
    const text_face *face;
    bool was_tried;
};

/* The family's last rule, or NULL. */
text_web_face *text_web_family(text_engine *engine, const layout_state *state, const char *family);
/* Warns, once, if the document brings fonts as SVG `font` elements. For when a family is missing. */
void text_warn_of_svg_fonts(text_engine *engine, const layout_state *state);
/* What the rule says of its face; where it is silent, `otherwise`. */
text_traits text_web_traits(const css_font_face *rule, text_traits otherwise);
/* Whether its unicode-range holds the character. */
bool text_web_face_serves(const css_font_face *rule, uint32_t code);
/* The first of its sources that can be had, loaded at the first call; or NULL. */
const text_face *text_web_face_load(text_engine *engine, const layout_state *state, text_web_face *web);
