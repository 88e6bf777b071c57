#include "text/shaping/content.h"
#include "text/svg/text.h"

bool text_measure_font(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                       const css_text *text, text_metrics *out) {
    job_place place = element ? dom_place(element) : JOB_NOWHERE;
    const text_stack *stack = text_stack_for(text_engine_of(engine), state, text, place);
    if (stack)
        *out = stack->metrics;
    return stack != NULL;
}

layout_text_engine *text_engine_create(job_context *job, text_fonts *fonts) {
    text_engine *engine = malloc(sizeof *engine);
    if (!engine) {
        job_out_of_memory(job);
        return NULL;
    }
    *engine = (text_engine){
        .interface = {.set_text = text_set_svg,
                      .measure_font = text_measure_font,
                      .create_paragraph = text_paragraph_create,
                      .free_paragraph = text_paragraph_free,
                      .open_span = text_open_span,
                      .close_span = text_close_span,
                      .add_characters = text_add_characters,
                      .add_break = text_add_break,
                      .add_box = text_add_box,
                      .resize_box = text_resize_box,
                      .shape = text_shape,
                      .measure_widths = text_measure_widths,
                      .break_lines = text_break_lines,
                      .span_rects = text_span_rects,
                      .draw = text_draw},
        .job = job,
        .fonts = fonts,
        .memory = {.job = job},
        .builder = {.job = job},
    };
    return &engine->interface;
}

void text_engine_free(layout_text_engine *interface) {
    text_engine *engine = text_engine_of(interface);
    if (!engine)
        return;
    map *tables[] = {&engine->stacks,    &engine->instances, &engine->fallbacks, &engine->web_families,
                     &engine->web_files, &engine->languages, &engine->runs,      &engine->decorations,
                     &engine->outlines,  &engine->rulers};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        map_release(tables[i]);
    text_paragraph_destroy(engine->spare);
    geom_builder_release(&engine->builder);
    VECTOR_RELEASE(&engine->key);
    if (engine->hb) {
        engine->hb->hb_buffer_destroy(engine->buffer);
        engine->hb->hb_draw_funcs_destroy(engine->pen);
    }
    arena_release(&engine->memory);
    if (engine->owns_fonts)
        text_fonts_free(engine->fonts);
    free(engine);
}
