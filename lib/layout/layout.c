#include "lib/layout/layout.h"

#include "lib/layout/budget.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/records.h"
#include "lib/layout/coordinates/root.h"
#include "lib/layout/coordinates/sizing.h"

typedef struct { /* The drawing before it is sized. */
    layout_state state;
    layout_view view;
    geom_size viewport; /* The root's, in CSS pixels. */
    geom_rect shown;    /* The part of the viewport's plane that becomes the picture. */
    bool is_cropped;    /* Then `shown` is a window on the screen, and does not move the screen's origin. */
} natural_drawing;

/* Lays the drawing out only to measure what it paints, in the natural viewport's units. */
static geom_box measure_resized_ink(const natural_drawing *natural, geom_size screen, geom_matrix resize) {
    layout_state state = natural->state;
    layout_source_resize(state.source, screen);
    layout_enter_space(&state, resize);
    const scene_node *root = layout_root(&state, &natural->view, natural->viewport);
    layout_refund(&state); /* Only the final layout counts against the limits. */
    return layout_box_in(&state, root, LAYOUT_INK_BOX);
}

static geom_box measure_ink(const natural_drawing *natural) {
    return measure_resized_ink(natural, natural->viewport, GEOM_IDENTITY);
}

/* Sizes a drawing by its content: a missing width or height extends to the far edge of what is painted. */
static void size_by_ink(natural_drawing *natural, layout_intrinsic intrinsic) {
    geom_size *viewport = &natural->viewport;
    *viewport = (geom_size){intrinsic.width > 0 ? intrinsic.width : LAYOUT_DEFAULT_SIZE.width,
                            intrinsic.height > 0 ? intrinsic.height : LAYOUT_DEFAULT_SIZE.height};
    geom_box shown = {0, 0, viewport->width, viewport->height}, ink = measure_ink(natural);
    if (geom_box_has_area(ink) && intrinsic.width <= 0) {
        shown.x0 = number_min(ink.x0, 0);
        shown.x1 = ink.x1;
    }
    if (geom_box_has_area(ink) && intrinsic.height <= 0) {
        shown.y0 = number_min(ink.y0, 0);
        shown.y1 = ink.y1;
    }
    natural->shown = geom_rect_of(shown);
    /* Grow the viewport too, so that a background sized 100% covers a drawing larger than the default. */
    *viewport = (geom_size){number_max(viewport->width, shown.x1), number_max(viewport->height, shown.y1)};
}

static bool find_natural_size(natural_drawing *natural, const layout_sizing *sizing, layout_result *out) {
    const layout_state *state = &natural->state;
    bool is_empty = false;
    layout_intrinsic own = out->intrinsic = layout_root_intrinsic(state, &natural->view, &is_empty);
    geom_size size = {own.width, own.height};
    if (sizing->viewport.width > 0 && sizing->viewport.height > 0) {
        size = sizing->viewport;
    } else if (is_empty) {
        size = (geom_size){0};
    } else if (own.width > 0 && own.ratio > 0) {
        size.height = own.height > 0 ? own.height : own.width / own.ratio;
    } else if (own.height > 0 && own.ratio > 0) {
        size.width = own.height * own.ratio;
    } else if (natural->view.has_box) {
        size = (geom_size){natural->view.box.width, natural->view.box.height};
    } else {
        size_by_ink(natural, own);
        return job_ok(state->job);
    }
    natural->viewport = size;
    natural->shown = (geom_rect){0, 0, size.width, size.height};
    return (size.width > 0 && size.height > 0) ||
           job_fail(state->job, JOB_ERROR_SIZE, dom_place(state->document->root),
                    "the drawing's size is zero or negative; mend its width, height or viewBox");
}

static bool sizes_agree(geom_size a, geom_size b) {
    const double tolerance = 1.0 / 4096; /* Of a pixel. */
    return fabs(a.width - b.width) < tolerance && fabs(a.height - b.height) < tolerance;
}

/* What a vector effect keeps from scaling takes a share of the crop that depends on the scale, and the scale
 * depends on the crop. So both are refined in turn, until the ink fills the screen or stops changing. */
static void fit_unscaled_ink(natural_drawing *natural, const layout_sizing *sizing) {
    enum { MOST_ROUNDS = 32 };
    geom_rect *shown = &natural->shown;
    geom_size before = {shown->width, shown->height};
    for (int round = 1; job_continue(natural->state.job); round++) {
        geom_size screen = layout_size_output(sizing, (geom_size){shown->width, shown->height}).screen;
        geom_matrix resize = geom_scaling(screen.width / shown->width, screen.height / shown->height);
        geom_box box = measure_resized_ink(natural, screen, resize);
        if (!geom_box_has_area(box))
            return;
        geom_rect ink = geom_rect_of(box);
        geom_size on_screen = {ink.width * resize.a, ink.height * resize.d};
        if (round == MOST_ROUNDS || sizes_agree(on_screen, screen) || sizes_agree(on_screen, before)) {
            shown->x = ink.x + (ink.width - shown->width) / 2;
            shown->y = ink.y + (ink.height - shown->height) / 2;
            if (on_screen.width > screen.width + 1 || on_screen.height > screen.height + 1)
                job_warn(natural->state.job, JOB_NOWHERE,
                         "what does not scale is larger than the picture, and is cut; ask for a larger one");
            return;
        }
        *shown = ink;
        before = on_screen;
    }
}

static bool crop_to_ink(natural_drawing *natural, const layout_sizing *sizing) {
    const layout_state *state = &natural->state;
    uint64_t effects_before = state->context->tally.vector_effects;
    geom_box ink = measure_ink(natural);
    natural->shown = geom_rect_of(ink);
    natural->is_cropped = true;
    if (geom_box_has_area(ink) && state->context->tally.vector_effects > effects_before)
        fit_unscaled_ink(natural, sizing);
    const dom_node *subject = state->only ? state->only : state->document->root;
    return geom_box_has_area(ink) || job_fail(state->job, JOB_ERROR_SIZE, dom_place(subject),
                                              "<%s> draws nothing to crop to", subject->name->local);
}

static void frame_by_symbol(natural_drawing *natural, const dom_node *symbol) {
    natural->view = layout_view_of(&natural->state, symbol);
    natural->viewport = (geom_size){natural->view.box.width, natural->view.box.height};
    natural->shown = (geom_rect){0, 0, natural->viewport.width, natural->viewport.height};
}

static bool read_natural(layout_source *source, const layout_sizing *sizing, natural_drawing *natural,
                         layout_result *out) {
    const dom_document *document = source->document;
    layout_state *state = &natural->state;
    *state = layout_outermost_state(source);
    natural->view = layout_view_of(state, document->root);
    if (sizing->view && !layout_apply_fragment(state, sizing->view, &natural->view))
        return job_fail(state->job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE,
                        "\"%.200s\" is neither an element's id nor a valid svgView(...)", sizing->view);
    out->has_view_box = natural->view.has_box;
    out->view_box = natural->view.box;
    const dom_node *only = sizing->only ? dom_find_id(document, sizing->only, strlen(sizing->only)) : NULL;
    if (sizing->only && !only)
        return job_fail(state->job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE, "no element has the id \"%.200s\"",
                        sizing->only);
    bool is_framed = layout_frames_symbol(state, only);
    if (is_framed)
        frame_by_symbol(natural, only);
    else if (!find_natural_size(natural, sizing, out))
        return false;
    state->only = only;
    return !((only && !is_framed) || sizing->crop_to_ink) || crop_to_ink(natural, sizing);
}

bool layout_check_size(job_context *job, geom_size output, bool is_painted) {
    if (is_painted && !(output.width * output.height <= (double)job->limits.pixels))
        return job_exceed(job, JOB_MAX_PIXELS, JOB_NOWHERE, "%.0f by %.0f pixels pass the limit of %llu",
                          output.width, output.height, (unsigned long long)job->limits.pixels);
    return (output.width <= LAYOUT_LONGEST_SIDE && output.height <= LAYOUT_LONGEST_SIDE) ||
           job_fail(job, JOB_ERROR_LIMIT, JOB_NOWHERE, "a side of the picture passes the limit of %d pixels",
                    LAYOUT_LONGEST_SIDE);
}

/* From the natural viewport to the screen. It counts as part of the root's viewBox transform. */
static geom_matrix find_resize(const natural_drawing *natural, const layout_placement *placement,
                               geom_size screen) {
    if (!placement)
        return geom_fit_view_box(natural->shown, (geom_rect){0, 0, screen.width, screen.height},
                                 (geom_aspect){GEOM_ALIGN_NONE, false});
    geom_matrix to_user = GEOM_IDENTITY;
    geom_invert(layout_root_matrix(&natural->state, &natural->view, natural->viewport), &to_user);
    return geom_then(geom_then(to_user, placement->user_to_output),
                     geom_scaling(1 / placement->zoom.x, 1 / placement->zoom.y));
}

static bool draw(natural_drawing *natural, const layout_request *request, layout_result *out) {
    layout_state *state = &natural->state;
    const layout_placement *placement = request->placement;
    layout_output output =
        layout_size_output(&request->sizing, (geom_size){natural->shown.width, natural->shown.height});
    if (placement) {
        geom_size size = placement->output;
        output = (layout_output){size,
                                 {size.width / placement->zoom.x, size.height / placement->zoom.y},
                                 placement->zoom,
                                 size,
                                 {0, 0}};
    }
    if (!request->sizing.is_windowed &&
        !layout_check_size(state->job, output.canvas, !request->measure && !request->sizing.is_unrounded))
        return false;
    layout_source_resize(state->source, output.screen);
    geom_matrix resize = find_resize(natural, placement, output.screen);
    geom_matrix to_output =
        geom_then_translate(geom_scaling(output.zoom.x, output.zoom.y), output.offset.x, output.offset.y);
    if (natural->is_cropped) {
        to_output = geom_then(geom_translation(resize.e, resize.f), to_output);
        resize.e = resize.f = 0;
    }
    if (request->measure) {
        out->records = layout_records_create(state->memory, state->document, to_output);
        state->context->records = out->records;
        state->is_recorded = out->records != NULL;
    }

    layout_enter_space(state, resize);
    const scene_node *layers[] = {state->only || placement ? NULL
                                                           : layout_root_background(state, natural->shown),
                                  layout_root(state, &natural->view, natural->viewport)};
    scene_node *root = scene_transform(scene_group(state->memory, layers, COUNT_OF(layers), NULL),
                                       geom_then(resize, to_output));
    geom_rect picture = {output.offset.x, output.offset.y, output.picture.width, output.picture.height};
    if (!geom_box_contains(geom_box_of(picture), (geom_box){0, 0, output.canvas.width, output.canvas.height}))
        root = scene_crop(state->memory, root, picture);

    out->scene.root = root;
    out->page = output.canvas;
    out->frame = picture;
    out->scene.width = (int)ceil(output.canvas.width);
    out->scene.height = (int)ceil(output.canvas.height);
    out->scene.background = request->background;
    out->zoom = output.zoom;
    out->user_to_output =
        geom_then(layout_root_matrix(state, &natural->view, natural->viewport), geom_then(resize, to_output));
    return job_ok(state->job);
}

static void warn_of_unused_symbols(job_context *job, const dom_node *root) {
    const dom_node *symbol = NULL;
    for (const dom_node *node = root; node; node = dom_following(node, root)) {
        if (node->tag == DOM_USE)
            return;
        if (node->tag == DOM_SYMBOL && !symbol)
            symbol = node;
    }
    if (symbol)
        job_warn(job, dom_place(symbol),
                 "the picture is empty, since no <use> draws a <symbol>; export one by its id");
}

bool layout_document(job_context *job, const dom_document *document, const layout_request *request,
                     layout_result *out) {
    *out = (layout_result){.scene.memory.job = job};
    layout_context context;
    layout_context_init(&context, job, request, &out->scene.memory);
    const layout_sizing *sizing = &request->sizing;
    css_environment environment = request->environment;
    environment.screen = sizing->viewport.width > 0 ? sizing->viewport : LAYOUT_DEFAULT_SIZE;
    environment.target_id = sizing->view;
    environment.zoom =
        (sizing->zoom.x > 0 ? sizing->zoom.x : 1) * (sizing->density > 0 ? sizing->density : 1);

    layout_source *source = layout_source_create(&context, document, &environment);
    natural_drawing natural = {0};
    bool is_drawn = source && read_natural(source, sizing, &natural, out) && draw(&natural, request, out);
    if (is_drawn)
        layout_warn_of_motion(source);
    if (is_drawn && !sizing->only && !request->measure &&
        !(out->scene.root && geom_box_exists(out->scene.root->bounds)))
        warn_of_unused_symbols(job, document->root);
    layout_context_release(&context);
    out->scene.memory.job = NULL; /* The scene outlives the job. */
    if (!is_drawn)
        layout_result_release(out);
    return is_drawn;
}

void layout_result_release(layout_result *result) {
    arena_release(&result->scene.memory);
    *result = (layout_result){0};
}
