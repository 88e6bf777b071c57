/* plan.c: turns a graph's primitives into steps on a pixel grid. */
#include "render/filter/planner.h"

int filter_add_step(filter_planner *planner, filter_step step) {
    step.extent = filter_overlap(step.extent, FILTER_WORLD);
    if (!geom_box_exists(step.extent) || !VECTOR_PUSH(planner->job, &planner->plan->steps, step))
        return FILTER_NOTHING;
    return (int)planner->plan->steps.count - 1;
}

int filter_add_shift(filter_planner *planner, int in, int dx, int dy, geom_box limit) {
    const filter_step *input = filter_step_at(planner, in);
    if (dx == 0 && dy == 0 && geom_box_contains(limit, input->extent))
        return in;
    geom_box extent = filter_overlap(filter_moved(input->extent, dx, dy), limit);
    return filter_add_step(planner, (filter_step){FILTER_SHIFT, in, .extent = extent,
                                                  .coloring = input->coloring, .shift = {dx, dy}});
}

geom_box filter_pixels_around(geom_matrix to_pixels, geom_box box) {
    const double slack = 1e-3; /* Keeps rounding error from adding a row or column of pixels. */
    if (!geom_box_has_area(box))
        return GEOM_NO_BOX;
    if (isinf(box.x0))
        return FILTER_WORLD;
    box = geom_apply_to_box(to_pixels, box);
    box =
        (geom_box){floor(box.x0 + slack), floor(box.y0 + slack), ceil(box.x1 - slack), ceil(box.y1 - slack)};
    return filter_overlap(FILTER_WORLD, box);
}

static int add_image(filter_planner *planner, filter_content content, geom_box bounds,
                     filter_coloring coloring, geom_box limit) {
    /* Anti-aliasing and hairlines reach a pixel past a node's bounds. */
    geom_box extent = geom_apply_to_box(planner->to_pixels, bounds);
    extent = filter_pixels_around(GEOM_IDENTITY, geom_box_grow(extent, 1, 1));
    return filter_add_step(planner, (filter_step){FILTER_IMAGE, .extent = filter_overlap(extent, limit),
                                                  .coloring = coloring, .content = content});
}

static int add_source(filter_planner *planner, const filter_source *source) {
    filter_coloring coloring = filter_coloring_of(source->color, false);
    coloring.is_tinted = source->has_one_color;
    return add_image(planner, (filter_content){source->group, true, planner->to_pixels}, source->bounds,
                     coloring, FILTER_WORLD);
}

static int add_flood(filter_planner *planner, filter_request request) {
    image_color color = request.primitive->color;
    filter_step flood = {FILTER_FLOOD, .extent = request.limit, .coloring = filter_coloring_of(color, false),
                         .opacity = color.alpha};
    return color.alpha > 0 ? filter_add_step(planner, flood) : FILTER_NOTHING;
}

static int add_noise(filter_planner *planner, filter_request request) {
    const scene_primitive *primitive = request.primitive;
    filter_step step = {FILTER_NOISE, .extent = request.limit,
                        .coloring.is_linear = primitive->in_linear_light};
    step.noise = filter_noise_create(&planner->plan->memory, &primitive->turbulence, primitive->subregion,
                                     planner->to_pixels);
    return step.noise ? filter_add_step(planner, step) : FILTER_NOTHING;
}

/* To the nearest pixel, as in browsers, so that the image stays sharp. */
static int add_offset(filter_planner *planner, filter_request request) {
    geom_point offset = geom_apply_to_vector(planner->to_pixels, request.primitive->offset);
    return filter_add_shift(planner, request.in, number_to_int(round(offset.x)),
                            number_to_int(round(offset.y)), request.limit);
}

static int add_primitive(filter_planner *planner, filter_request request) {
    const scene_primitive *primitive = request.primitive;
    switch (primitive->kind) {
    case SCENE_FE_SOURCE: break;
    case SCENE_FE_IMAGE:
        return add_image(planner, (filter_content){primitive->content, false, planner->to_pixels},
                         primitive->content->bounds, (filter_coloring){0}, request.limit);
    case SCENE_FE_FLOOD: return add_flood(planner, request);
    case SCENE_FE_TURBULENCE: return add_noise(planner, request);
    case SCENE_FE_TINT:
        return filter_add_fade(planner, request.in, filter_coloring_of(primitive->color, false),
                               primitive->color.alpha, request.limit);
    case SCENE_FE_OFFSET: return add_offset(planner, request);
    case SCENE_FE_TILE: return filter_add_tile(planner, request);
    case SCENE_FE_BLUR: return filter_add_blur(planner, request);
    case SCENE_FE_MORPHOLOGY: return filter_add_morphology(planner, request);
    case SCENE_FE_MATRIX:
    case SCENE_FE_TRANSFER: return filter_add_color_map(planner, request);
    case SCENE_FE_CONVOLVE: return filter_add_convolution(planner, request);
    case SCENE_FE_LIGHTING: return filter_add_lighting(planner, request);
    case SCENE_FE_COMPOSITE:
    case SCENE_FE_BLEND: return filter_add_combination(planner, request);
    case SCENE_FE_DISPLACEMENT: return filter_add_displacement(planner, request);
    }
    return FILTER_NOTHING;
}

/* `results` has room for the step of each primitive. */
static int add_graph(filter_planner *planner, const scene_filter *filter, const filter_source *source,
                     int *results) {
    results[SCENE_FILTER_SOURCE] = add_source(planner, source);
    for (int i = SCENE_FILTER_SOURCE + 1; i < filter->count && job_continue(planner->job); i++) {
        const scene_primitive *primitive = &filter->primitives[i];
        filter_request request = {
            primitive, results[primitive->in], results[primitive->in2],
            filter_pixels_around(planner->to_pixels, primitive->subregion),
            filter_pixels_around(planner->to_pixels, filter->primitives[primitive->in].subregion)};
        results[i] = geom_box_exists(request.limit) ? add_primitive(planner, request) : FILTER_NOTHING;
    }
    return filter_add_conversion(planner, results[filter->count - 1], false);
}

bool filter_plan_create(job_context *job, const scene_filter *filter, const filter_source *source,
                        geom_matrix to_pixels, filter_plan *out) {
    *out = (filter_plan){.extent = GEOM_NO_BOX, .memory = {.job = job}, .uses_avx2 = simd_has_avx2()};
    geom_point scale = {hypot(to_pixels.a, to_pixels.b), hypot(to_pixels.c, to_pixels.d)};
    geom_rect ink = geom_rect_of(source->bounds);
    filter_planner planner = {job, out, to_pixels, scale, geom_apply(to_pixels, (geom_point){ink.x, ink.y})};
    filter_step nothing = {FILTER_FLOOD, .extent = GEOM_NO_BOX, .coloring.is_tinted = true};
    int *results = ARENA_ARRAY(&out->memory, int, (size_t)filter->count);
    if (!results || !VECTOR_PUSH(job, &out->steps, nothing))
        return false;
    out->result = add_graph(&planner, filter, source, results);
    if (job_ok(job))
        filter_schedule(out, source);
    return job_ok(job);
}

void filter_plan_release(filter_plan *plan) {
    VECTOR_RELEASE(&plan->steps);
    arena_release(&plan->memory);
}

bool filter_suits_grid(const scene_filter *filter, const filter_source *source, geom_matrix to_pixels) {
    if (to_pixels.b == 0 && to_pixels.c == 0 && to_pixels.a > 0 && to_pixels.d > 0)
        return true;
    bool keeps_circles = geom_largest_scale(to_pixels) <= geom_smallest_scale(to_pixels) * 1.001;
    return keeps_circles && scene_filter_ignores_axes(filter, source->bounds);
}
