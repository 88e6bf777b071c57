/* text_engine.h: all that layout asks of whoever sets text. An engine serves one layout, on one thread. */
#pragma once

#include "lib/layout/state.h"

typedef struct layout_text_engine layout_text_engine;
struct layout_text_engine {
    /* A `text` or `flowRoot` element's content in its user space, before its own transform and effects.
     * Glyph cells are paths without ink, and what is drawn over them is SCENE_LETTERING. */
    scene_node *(*set_text)(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                            const css_style *style);
    /* The children of a `foreignObject`, laid out in `area` and not yet cut off there. */
    scene_node *(*set_html)(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                            const css_style *style, geom_rect area);
    /* An element's CSS background over `area`. Only asked if it has a colour or an image. */
    scene_node *(*draw_background)(layout_text_engine *engine, const layout_state *state,
                                   const dom_node *element, const css_style *style, geom_rect area);
    /* One layer of a CSS mask, positioned in `origin` and repeated over `area`. NULL if it is transparent. */
    scene_node *(*draw_image_layer)(layout_text_engine *engine, const layout_state *state,
                                    const dom_node *element, const css_style *style,
                                    const css_image_layer *layer, geom_rect origin, geom_rect area);
    /* Of `state`, only the job, the arenas, the cascade and the access are to be read. */
    bool (*font_units)(layout_text_engine *engine, const layout_state *state, const css_text *text,
                       css_font_units *out);
};
