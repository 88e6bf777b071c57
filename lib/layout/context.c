#include "lib/layout/context.h"

#include <stdio.h>

#include "lib/layout/links.h"

void layout_context_init(layout_context *context, job_context *job, const layout_request *request,
                         arena *memory) {
    *context = (layout_context){
        .job = job, .request = request, .memory = memory, .scratch.job = job, .builder.job = job};
}

void layout_context_release(layout_context *context) {
    layout_boxes_release(&context->boxes);
    geom_builder_release(&context->builder);
    VECTOR_RELEASE(&context->siblings);
    VECTOR_RELEASE(&context->entered);
    map_release(&context->cut_links);
    map_release(&context->sources);
    map_release(&context->locations);
    map_release(&context->image_locations);
    arena_release(&context->scratch);
}

layout_state layout_outermost_state(layout_source *source) {
    layout_context *context = source->context;
    layout_state state = {.job = context->job,
                          .memory = context->memory,
                          .scratch = &context->scratch,
                          .context = context,
                          .text = context->request->text,
                          .to_viewport = GEOM_IDENTITY,
                          .to_screen = GEOM_IDENTITY};
    layout_switch_source(&state, source);
    return state;
}

void layout_switch_source(layout_state *state, layout_source *source) {
    state->source = source;
    state->document = source->document;
    state->cascade = source->cascade;
    state->access = source->environment.access;
}

layout_source *layout_source_of(const layout_state *state, const dom_node *element) {
    if (element->document == state->document)
        return state->source;
    return map_value_at(&state->context->sources, element->document);
}

layout_state layout_state_for(const layout_state *state, const dom_node *element) {
    layout_state inner = *state;
    layout_switch_source(&inner, layout_source_of(state, element));
    return inner;
}

static bool measure_font(void *user, const css_text *text, css_font_units *out) {
    layout_source *source = user;
    layout_state state = layout_outermost_state(source);
    text_metrics metrics;
    if (!source->cascade || !state.text->measure_font(state.text, &state, NULL, text, &metrics))
        return false;
    *out = (css_font_units){metrics.x_height, metrics.zero_advance, metrics.cap_height};
    return true;
}

static void release_source(void *object) {
    layout_source *source = object;
    if (source->cascade)
        css_cascade_free(source->cascade);
    budget_free(source->memos);
    map_release(&source->files);
    map_release(&source->image_files);
    map_release(&source->images);
}

void layout_warn_of_motion(const layout_source *source) {
    const dom_node *root = source->document->root, *moving = css_has_animation(source->cascade) ? root : NULL;
    for (const dom_node *node = root; node && !moving; node = dom_following(node, root)) {
        bool animates = (node->tag >= DOM_ANIMATE && node->tag <= DOM_ANIMATE_TRANSFORM) ||
                        node->tag == DOM_SET || node->tag == DOM_DISCARD;
        if (animates || (node->tag == DOM_SCRIPT && (node->first_child || dom_href(node))))
            moving = node;
    }
    if (moving)
        job_warn(source->context->job, dom_place(moving),
                 "animations and scripts do not run; the drawing is shown in its base state");
}

layout_source *layout_source_create(layout_context *context, const dom_document *document,
                                    const css_environment *environment) {
    layout_source *source = ARENA_NEW(&context->scratch, layout_source);
    if (!source || !arena_adopt(&context->scratch, source, release_source))
        return NULL;
    *source = (layout_source){.context = context, .document = document, .environment = *environment};
    source->environment.font_units = measure_font;
    source->environment.user = source;
    source->memos = budget_zeroed(context->job, document->element_count, sizeof *source->memos);
    map_entry *entry = map_number_entry(context->job, &context->sources, (uintptr_t)document);
    if (!source->memos || !entry) {
        job_out_of_memory(context->job);
        return NULL;
    }
    entry->value = source;
    source->cascade = css_cascade_create(context->job, document, &source->environment);
    return source->cascade ? source : NULL;
}

static void release_document(void *document) {
    dom_free(document);
}

typedef struct {
    const dom_resource *file;
    job_place place;
} parse_request;

static void *parse_file(job_context *job, arena *memory, void *user) {
    const parse_request *request = user;
    const dom_resource *file = request->file;
    job_context attempt;
    job_begin_attempt(&attempt, job);
    dom_document *document = dom_parse(&attempt, file->data, file->length, file->name, file->location);
    char what[JOB_MESSAGE_SIZE / 2];
    snprintf(what, sizeof what, "%s is left out", file->name);
    job_end_attempt(&attempt, request->place, what);
    return document && arena_adopt(memory, document, release_document) ? document : NULL;
}

layout_source *layout_source_parse(const layout_state *state, const dom_node *from, asset_request request,
                                   const dom_resource *file, const css_environment *environment) {
    request.make = parse_file;
    request.user = &(parse_request){file, dom_place(from)};
    const dom_document *document =
        asset_get(state->job, dom_assets(from->document), &request, state->scratch);
    if (!document)
        return NULL;
    layout_source *known = map_value_at(&state->context->sources, document); /* Loaded through another URL. */
    if (known)
        return known;
    size_t bytes = document->memory.reserved + document->element_count * sizeof(layout_memo);
    return budget_hold(state->job, BUDGET_IMAGES, bytes, dom_place(from))
               ? layout_source_create(state->context, document, environment)
               : NULL;
}

static void forget_memos(layout_source *source) {
    if (source->context->has_laid_out)
        memset(source->memos, 0, source->document->element_count * sizeof *source->memos);
}

void layout_source_resize(layout_source *source, geom_size screen) {
    if (screen.width == source->environment.screen.width &&
        screen.height == source->environment.screen.height)
        return;
    source->environment.screen = screen;
    css_cascade_resize(source->cascade, screen);
    forget_memos(source);
}

bool layout_source_retarget(layout_source *source, const char *id) {
    bool matters = css_cascade_retarget(source->cascade, id);
    if (matters)
        forget_memos(source);
    return matters;
}
