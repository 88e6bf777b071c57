/* plan_color.c: plans the steps that treat each pixel alone, and finds which results have one colour. */
#include "render/filter/color.h"
#include "render/filter/planner.h"

/* Writes a tint as a span of one opaque pixel, so that the ordinary pixel kernels can transform it. */
static void spread_tint(const filter_coloring *coloring, float *span) {
    for (int channel = 0; channel < 4; channel++) {
        filter_clear(span + channel * FILTER_STRIDE, FILTER_LANES);
        span[channel * FILTER_STRIDE] = channel < 3 ? coloring->tint[channel] : 1;
    }
}

static filter_coloring tint_from(const float *span, bool is_linear) {
    return (filter_coloring){is_linear, true, {span[FILTER_RED], span[FILTER_GREEN], span[FILTER_BLUE]}};
}

static filter_coloring converted(filter_coloring coloring) {
    float span[FILTER_SPAN_FLOATS];
    spread_tint(&coloring, span);
    filter_convert(false, !coloring.is_linear, 1, span);
    return tint_from(span, !coloring.is_linear);
}

filter_coloring filter_coloring_of(image_color color, bool is_linear) {
    filter_coloring coloring = {false, true, {color.red, color.green, color.blue}};
    return is_linear ? converted(coloring) : coloring;
}

static bool have_same_tint(filter_coloring a, filter_coloring b) {
    return a.is_tinted && b.is_tinted && a.tint[0] == b.tint[0] && a.tint[1] == b.tint[1] &&
           a.tint[2] == b.tint[2];
}

int filter_add_fade(filter_planner *planner, int in, filter_coloring coloring, float opacity,
                    geom_box limit) {
    geom_box extent = opacity > 0 ? filter_overlap(filter_step_at(planner, in)->extent, limit) : GEOM_NO_BOX;
    return filter_add_step(
        planner, (filter_step){FILTER_FADE, in, .extent = extent, .coloring = coloring, .opacity = opacity});
}

int filter_add_conversion(filter_planner *planner, int in, bool to_linear) {
    const filter_step *input = filter_step_at(planner, in);
    if (input->coloring.is_linear == to_linear || filter_is_black(input->coloring))
        return in;
    if (input->converted)
        return input->converted;
    filter_step conversion = {FILTER_CONVERT, in, .extent = input->extent, .coloring.is_linear = to_linear};
    int result = input->coloring.is_tinted
                     ? filter_add_fade(planner, in, converted(input->coloring), 1, FILTER_WORLD)
                     : filter_add_step(planner, conversion);
    if (result) {
        planner->plan->steps.items[in].converted = result;
        planner->plan->steps.items[result].converted = in;
    }
    return result;
}

/* ---- feColorMatrix and feComponentTransfer ---- */

/* `input_is_known` means that the input has its tint wherever the result is not transparent. */
static filter_coloring matrix_coloring(const scene_color_matrix *matrix, filter_coloring input,
                                       bool input_is_known) {
    scene_color_matrix opaque = *matrix;
    for (int row = 0; row < 3; row++) {
        const float *k = matrix->rows[row];
        if (k[3] != 0 || (!input_is_known && (k[0] != 0 || k[1] != 0 || k[2] != 0)))
            return (filter_coloring){.is_linear = input.is_linear};
    }
    memcpy(opaque.rows[3], (float[]){0, 0, 0, 0, 1}, sizeof opaque.rows[3]);
    float span[FILTER_SPAN_FLOATS];
    spread_tint(&input, span);
    filter_apply_matrix(false, &opaque, (filter_row){.count = 1, .has_color = true}, span);
    return tint_from(span, input.is_linear);
}

static filter_coloring transfer_coloring(const scene_transfer transfers[4], filter_coloring input,
                                         bool input_is_known) {
    if (!input_is_known)
        return (filter_coloring){.is_linear = input.is_linear};
    const scene_transfer opaque[4] = {transfers[0], transfers[1], transfers[2]};
    float span[FILTER_SPAN_FLOATS];
    spread_tint(&input, span);
    filter_apply_transfers(false, opaque, (filter_row){.count = 1, .has_color = true}, span);
    return tint_from(span, input.is_linear);
}

/* Whether the primitive ignores the colours that it is given, or passes them on. */
static bool is_blind_to_color(const scene_primitive *primitive, bool *passes_color) {
    bool ignores = primitive->kind == SCENE_FE_MATRIX;
    *passes_color = true;
    for (int row = 0; row < 4; row++) {
        if (primitive->kind == SCENE_FE_TRANSFER) {
            *passes_color &= row == 3 || primitive->transfers[row].kind == SCENE_IDENTITY;
            continue;
        }
        for (int column = 0; column < 5; column++) {
            float k = primitive->matrix->rows[row][column];
            ignores &= column >= 3 || k == 0;
            *passes_color &= (row == 3 && column >= 3) || k == (float)(row == column);
        }
    }
    return ignores || *passes_color;
}

int filter_add_color_map(filter_planner *planner, filter_request request) {
    const scene_primitive *primitive = request.primitive;
    bool passes_color, floods = scene_primitive_floods(primitive);
    int in = is_blind_to_color(primitive, &passes_color)
                 ? request.in
                 : filter_add_conversion(planner, request.in, primitive->in_linear_light);
    const filter_step *input = filter_step_at(planner, in);
    filter_coloring coloring = input->coloring;
    if (!passes_color)
        coloring.is_linear = primitive->in_linear_light;
    bool is_known = filter_is_black(coloring) || (coloring.is_tinted && !floods);
    filter_step step = {.in = in,
                        .extent = floods ? request.limit : filter_overlap(input->extent, request.limit)};
    if (primitive->kind == SCENE_FE_MATRIX) {
        step.op = FILTER_MATRIX;
        step.matrix = primitive->matrix;
        step.coloring = matrix_coloring(step.matrix, coloring, is_known);
    } else {
        step.op = FILTER_TRANSFER;
        step.transfers = primitive->transfers;
        step.coloring = transfer_coloring(step.transfers, coloring, is_known);
    }
    return filter_add_step(planner, step);
}

/* ---- feComposite and feBlend ---- */

static geom_box composite_extent(const scene_composite *composite, geom_box top, geom_box bottom) {
    switch (composite->mode) {
    case SCENE_IN: return filter_overlap(top, bottom);
    case SCENE_OUT: return top;
    case SCENE_ATOP: return bottom;
    case SCENE_ARITHMETIC: {
        geom_box alone = geom_box_union(composite->k[1] > 0 ? top : GEOM_NO_BOX,
                                        composite->k[2] > 0 ? bottom : GEOM_NO_BOX);
        return composite->k[3] > 0 ? FILTER_WORLD : geom_box_union(alone, filter_overlap(top, bottom));
    }
    default: return geom_box_union(top, bottom);
    }
}

/* Whether combining two inputs of the same tint gives that tint. Porter-Duff operators do; blending,
 * `lighter` and arithmetic are only known to for black. */
static bool keeps_shared_tint(const filter_step *step, filter_coloring tint) {
    if (step->op == FILTER_COMPOSITE && step->composite.mode < SCENE_LIGHTER)
        return true;
    return filter_is_black(tint) && (step->op == FILTER_BLEND || step->composite.k[3] <= 0);
}

int filter_add_combination(filter_planner *planner, filter_request request) {
    const scene_primitive *primitive = request.primitive;
    filter_step step = {FILTER_BLEND, request.in, request.in2, .blend = primitive->blend};
    if (primitive->kind == SCENE_FE_COMPOSITE)
        step = (filter_step){FILTER_COMPOSITE, request.in, request.in2, .composite = primitive->composite};
    const scene_composite *shape = step.op == FILTER_BLEND ? &(scene_composite){0} : &primitive->composite;
    if (shape->mode == SCENE_OVER && (!step.in || !step.in2))
        return filter_add_shift(planner, step.in ? step.in : step.in2, 0, 0, request.limit);
    bool is_mask = shape->mode == SCENE_IN || shape->mode == SCENE_OUT;
    if (!is_mask) {
        step.in = filter_add_conversion(planner, step.in, primitive->in_linear_light);
        step.in2 = filter_add_conversion(planner, step.in2, primitive->in_linear_light);
    }
    const filter_step *top = filter_step_at(planner, step.in), *bottom = filter_step_at(planner, step.in2);
    step.extent = filter_overlap(composite_extent(shape, top->extent, bottom->extent), request.limit);
    if (shape->mode == SCENE_IN && top->op == FILTER_FLOOD)
        return filter_add_fade(planner, step.in2, top->coloring, top->opacity, step.extent);
    step.coloring = top->coloring;
    if (!is_mask) {
        step.coloring.is_linear = primitive->in_linear_light;
        step.coloring.is_tinted =
            have_same_tint(top->coloring, bottom->coloring) && keeps_shared_tint(&step, top->coloring);
    }
    return filter_add_step(planner, step);
}
