/* plan_area.c: plans the steps that read other pixels than they write. */
#include "render/filter/planner.h"

enum {
    /* A blur's source is painted at a lower resolution as long as the deviation stays at least this many
     * pixels. That much blur hides any difference in anti-aliasing. */
    LEAST_DRAWN_DEVIATION = 16,
    LONGEST_REDRAWN_CHAIN = 8,
    LARGEST_UNIT = 1 << 10, /* Of a kernel, in pixels. */
    LARGEST_RADIUS = 1 << 27,
};

static geom_point in_pixels(const filter_planner *planner, geom_point lengths) {
    return (geom_point){lengths.x * planner->scale.x, lengths.y * planner->scale.y};
}

/* Converts the input to the primitive's colour space. Blur and morphology leave a single-colour input the
 * same colour in either space, so it needs no conversion. */
static int add_working_input(filter_planner *planner, filter_request request) {
    if (filter_step_at(planner, request.in)->coloring.is_tinted)
        return request.in;
    return filter_add_conversion(planner, request.in, request.primitive->in_linear_light);
}

/* The input stored over `extent`, transparent where it has nothing, for a step that samples it. */
static int add_copy(filter_planner *planner, int in, geom_box extent) {
    filter_step copy = {FILTER_SHIFT, in, .extent = extent, .coloring = filter_step_at(planner, in)->coloring,
                        .is_stored = true};
    return filter_add_step(planner, copy);
}

/* The input stored over its own extent. An image is held as bytes and a blur in cells, so they are copied. */
static int add_stored(filter_planner *planner, int in) {
    filter_step *input = &planner->plan->steps.items[in];
    if (!in || input->op == FILTER_IMAGE || input->op == FILTER_BLUR)
        return add_copy(planner, in, input->extent);
    input->is_stored = true;
    return in;
}

static int add_extension(filter_planner *planner, int in, filter_extension extension, geom_box extent) {
    if (!in || !geom_box_has_area(extension.box))
        return FILTER_NOTHING;
    int stored = add_stored(planner, in);
    return filter_add_step(planner,
                           (filter_step){FILTER_EXTEND, stored, .extent = extent, .extension = extension,
                                         .coloring = filter_step_at(planner, in)->coloring});
}

/* The input, extended beyond `frame` by the edge mode. */
static int add_edges(filter_planner *planner, int in, scene_edge_mode edges, geom_box frame) {
    /* If the outermost pixels are transparent, repeating them adds nothing. */
    bool has_clear_rim = geom_box_contains(geom_box_grow(frame, -1, -1), filter_step_at(planner, in)->extent);
    if (edges == SCENE_EDGE_NONE || (edges == SCENE_EDGE_DUPLICATE && has_clear_rim))
        return in;
    return add_extension(planner, in, (filter_extension){frame, edges == SCENE_EDGE_WRAP}, FILTER_WORLD);
}

int filter_add_tile(filter_planner *planner, filter_request request) {
    geom_box tile =
        filter_overlap(FILTER_WORLD, geom_apply_to_box(planner->to_pixels, request.primitive->tile));
    return add_extension(planner, request.in, (filter_extension){tile, true}, request.limit);
}

/* ---- Blur ---- */

static bool commutes_with_averaging(const filter_step *step) {
    return step->op == FILTER_SHIFT || step->op == FILTER_FADE || step->op == FILTER_CONVERT;
}

/* Copies one step of add_smaller_input()'s chain at the lower resolution. An extent that crops the content is
 * rounded to the nearest pixel; any other is grown, so that no edge pixel is lost. */
static int add_smaller_step(filter_planner *planner, filter_step step, int in, geom_matrix shrink) {
    geom_box box = geom_apply_to_box(shrink, step.extent);
    bool cuts = step.op == FILTER_IMAGE
                    ? !step.content.is_source
                    : !geom_box_contains(step.extent, filter_step_at(planner, step.in)->extent);
    step.extent = cuts ? (geom_box){round(box.x0), round(box.y0), round(box.x1), round(box.y1)}
                       : geom_box_grow(filter_pixels_around(GEOM_IDENTITY, box), 1, 1);
    step.in = in;
    step.converted = FILTER_NOTHING;
    step.is_stored = false;
    if (step.op == FILTER_IMAGE) {
        step.content.to_pixels = geom_then(step.content.to_pixels, shrink);
    } else if (step.op == FILTER_SHIFT) {
        step.shift.x = number_to_int(round(step.shift.x * shrink.a));
        step.shift.y = number_to_int(round(step.shift.y * shrink.d));
    }
    return filter_add_step(planner, step);
}

/* If the input is a painted image with only offsets, fades or colour conversions after it, paints it at a
 * lower resolution rather than downsampling it later. */
static int add_smaller_input(filter_planner *planner, int in, double deviation, filter_blur *blur) {
    int levels = 0, chain[LONGEST_REDRAWN_CHAIN], length = 0;
    while (deviation >= 2 * LEAST_DRAWN_DEVIATION << levels)
        levels++;
    for (int at = in; length < LONGEST_REDRAWN_CHAIN; at = filter_step_at(planner, at)->in) {
        chain[length++] = at;
        if (!commutes_with_averaging(filter_step_at(planner, at)))
            break;
    }
    if (levels == 0 || filter_step_at(planner, chain[length - 1])->op != FILTER_IMAGE)
        return in;
    filter_grid grid = blur->grid;
    geom_matrix shrink = geom_then(geom_translation(-grid.x.origin, -grid.y.origin),
                                   geom_scaling(ldexp(1, -levels), ldexp(1, -levels)));
    blur->input_grid = (filter_grid){{grid.x.level - levels, 0}, {grid.y.level - levels, 0}};
    int smaller = FILTER_NOTHING;
    while (length > 0)
        smaller = add_smaller_step(planner, *filter_step_at(planner, chain[--length]), smaller, shrink);
    return smaller;
}

/* The blur's cell grid is anchored at the source's corner. It then moves with the drawing, so a tile matches
 * the whole picture, and identical shapes get identical shadows. */
static int grid_origin(double corner) {
    return number_to_int(fmod(floor(corner + 1e-4), 1 << FILTER_COARSEST_LEVEL));
}

int filter_add_blur(filter_planner *planner, filter_request request) {
    geom_point deviation = in_pixels(planner, request.primitive->blur.deviation);
    deviation = (geom_point){filter_useful_deviation(deviation.x), filter_useful_deviation(deviation.y)};
    if (deviation.x == 0 && deviation.y == 0)
        return filter_add_shift(planner, request.in, 0, 0, request.limit);
    int in =
        add_edges(planner, add_working_input(planner, request), request.primitive->blur.edges, request.frame);
    const filter_step *input = filter_step_at(planner, in);
    geom_box extent = geom_box_grow(input->extent, ceil(3 * deviation.x), ceil(3 * deviation.y));
    filter_step step = {FILTER_BLUR, .extent = filter_overlap(extent, request.limit),
                        .coloring = input->coloring};
    step.blur = filter_blur_for(deviation, grid_origin(planner->corner.x), grid_origin(planner->corner.y));
    step.in = add_smaller_input(planner, in, number_min(deviation.x, deviation.y), &step.blur);
    return filter_add_step(planner, step);
}

/* ---- The others ---- */

static int whole_pixels(double length, int least, int most) {
    return int_clamp(number_to_int(round(length)), least, most);
}

int filter_add_morphology(filter_planner *planner, filter_request request) {
    geom_point radius = in_pixels(planner, request.primitive->morphology.radius);
    filter_morphology morphology = {whole_pixels(radius.x, 0, LARGEST_RADIUS),
                                    whole_pixels(radius.y, 0, LARGEST_RADIUS),
                                    request.primitive->morphology.dilates};
    if (morphology.radius_x == 0 && morphology.radius_y == 0)
        return filter_add_shift(planner, request.in, 0, 0, request.limit);
    int in = add_working_input(planner, request), sign = morphology.dilates ? 1 : -1;
    const filter_step *input = filter_step_at(planner, in);
    geom_box extent = geom_box_grow(input->extent, sign * morphology.radius_x, sign * morphology.radius_y);
    return filter_add_step(planner, (filter_step){FILTER_MORPHOLOGY, in,
                                                  .extent = filter_overlap(extent, request.limit),
                                                  .coloring = input->coloring, .morphology = morphology});
}

/* The colour space applies to the map alone (§9.11). */
int filter_add_displacement(filter_planner *planner, filter_request request) {
    const scene_primitive *primitive = request.primitive;
    geom_point scale = in_pixels(planner, primitive->displacement.scale);
    filter_step step = {FILTER_DISPLACE, .coloring = filter_step_at(planner, request.in)->coloring};
    step.displacement = (filter_displacement){{number_clamp(scale.x, -LARGEST_RADIUS, LARGEST_RADIUS),
                                               number_clamp(scale.y, -LARGEST_RADIUS, LARGEST_RADIUS)},
                                              primitive->displacement.x_channel,
                                              primitive->displacement.y_channel};
    geom_box ink = filter_step_at(planner, request.in)->extent;
    step.extent = filter_overlap(filter_input_need(&step, ink), request.limit);
    step.in = add_stored(planner, request.in);
    step.in2 = filter_add_conversion(planner, request.in2, primitive->in_linear_light);
    return filter_add_step(planner, step);
}

/* Gives a step that reads a kernel its input, stored as far as the kernel reaches. */
static int add_kernel_step(filter_planner *planner, filter_step step, int in) {
    geom_box reach = filter_input_need(&step, (geom_box){0}), world = FILTER_WORLD;
    geom_box inner = {world.x0 - reach.x0, world.y0 - reach.y0, world.x1 - reach.x1, world.y1 - reach.y1};
    step.extent = filter_overlap(step.extent, inner);
    step.in = add_copy(planner, in, world);
    /* The kernel reads all four channels from the planes. */
    if (step.in && step.op == FILTER_CONVOLVE)
        planner->plan->steps.items[step.in].coloring.is_tinted = step.coloring.is_tinted;
    return step.in ? filter_add_step(planner, step) : FILTER_NOTHING;
}

int filter_add_convolution(filter_planner *planner, filter_request request) {
    const scene_convolution *given = &request.primitive->convolution;
    bool is_linear = request.primitive->in_linear_light;
    geom_point unit = in_pixels(planner, given->unit);
    filter_convolution convolution = {
        given, whole_pixels(unit.x, 1, LARGEST_UNIT), whole_pixels(unit.y, 1, LARGEST_UNIT), {0, 0, 0, 0}};
    for (int i = 0; i < given->tap_count; i++) {
        geom_point tap = {(double)given->taps[i].dx * convolution.unit_x,
                          (double)given->taps[i].dy * convolution.unit_y};
        convolution.spread = geom_box_include(convolution.spread, tap);
    }
    int in = filter_add_conversion(planner, request.in, is_linear);
    in = add_edges(planner, in, given->edges, request.frame);
    geom_box ink = filter_step_at(planner, in)->extent, spread = convolution.spread;
    filter_step step = {FILTER_CONVOLVE, .extent = request.limit, .convolution = convolution};
    step.coloring.is_linear = is_linear;
    step.coloring.is_tinted = filter_is_black(filter_step_at(planner, in)->coloring) && given->bias <= 0;
    if (given->bias <= 0 || given->preserves_alpha)
        step.extent = filter_overlap(step.extent, (geom_box){ink.x0 - spread.x1, ink.y0 - spread.y1,
                                                             ink.x1 - spread.x0, ink.y1 - spread.y0});
    if (given->preserves_alpha)
        in = filter_add_step(planner, (filter_step){FILTER_UNPREMULTIPLY, in, .extent = ink});
    return add_kernel_step(planner, step, in);
}

static scene_point3 point_in_pixels(const filter_planner *planner, scene_point3 point) {
    const double farthest = 1e15; /* Its square still fits in a float. */
    geom_point flat = geom_apply(planner->to_pixels, (geom_point){point.x, point.y});
    double z = point.z * geom_norm(planner->scale) * M_SQRT1_2;
    return (scene_point3){number_clamp(flat.x, -farthest, farthest),
                          number_clamp(flat.y, -farthest, farthest), number_clamp(z, -farthest, farthest)};
}

static scene_point3 direction(scene_point3 from, scene_point3 to) {
    scene_point3 d = {to.x - from.x, to.y - from.y, to.z - from.z};
    double length = sqrt(d.x * d.x + d.y * d.y + d.z * d.z);
    return length > 0 ? (scene_point3){d.x / length, d.y / length, d.z / length} : d;
}

int filter_add_lighting(filter_planner *planner, filter_request request) {
    const scene_lighting *given = request.primitive->lighting;
    bool is_linear = request.primitive->in_linear_light;
    geom_point unit = in_pixels(planner, given->unit);
    filter_light light = {given, given->position, .unit_x = whole_pixels(unit.x, 1, LARGEST_UNIT),
                          .unit_y = whole_pixels(unit.y, 1, LARGEST_UNIT)};
    if (given->source != SCENE_DISTANT_LIGHT) {
        light.position = point_in_pixels(planner, given->position);
        light.axis = direction(light.position, point_in_pixels(planner, given->target));
    }
    filter_coloring color = filter_coloring_of(given->color, is_linear);
    memcpy(light.color, color.tint, sizeof light.color);
    filter_step step = {FILTER_LIGHT, .extent = request.limit, .coloring.is_linear = is_linear,
                        .light = light};
    /* Duplicate the edge pixels of the subregion, or its border would be lit as a steep slope. */
    return add_kernel_step(planner, step,
                           add_edges(planner, request.in, SCENE_EDGE_DUPLICATE, request.limit));
}
