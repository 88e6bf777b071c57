#include "text/engine.h"

#include <stdlib.h>

static scene_node *set_text(layout_text_engine *engine, const layout_frame *frame, const dom_node *element,
                            const css_style *style) {
    (void)engine, (void)style;
    job_warn(frame->job, dom_place(element), "text is not drawn");
    return NULL;
}

static scene_node *set_html(layout_text_engine *engine, const layout_frame *frame, const dom_node *element,
                            const css_style *style, geom_rect area) {
    (void)area;
    return set_text(engine, frame, element, style);
}

static bool font_units(layout_text_engine *engine, const layout_frame *frame, const css_text *text,
                       css_font_units *out) {
    (void)engine, (void)frame, (void)text, (void)out;
    return false;
}

layout_text_engine *text_engine_create(job_context *job, text_fonts *fonts) {
    (void)fonts;
    layout_text_engine *engine = malloc(sizeof *engine);
    if (engine)
        *engine = (layout_text_engine){set_text, set_html, font_units};
    else
        job_out_of_memory(job);
    return engine;
}

void text_engine_free(layout_text_engine *engine) {
    free(engine);
}
