/* schedule.c: what each step reads, and from that, which steps are stored and what a plan costs. */
#include "render/filter/step.h"

enum {
    PIECE = 1024,             /* A plan's load is estimated for a square of this side. */
    LONGEST_USUAL_CHAIN = 12, /* Of steps that read other pixels, through nested filters too. */
};

geom_box filter_input_need(const filter_step *step, geom_box area) {
    switch (step->op) {
    case FILTER_SHIFT: return filter_moved(area, -step->shift.x, -step->shift.y);
    case FILTER_EXTEND: return filter_extension_need(&step->extension, area);
    case FILTER_BLUR: return filter_blur_need(&step->blur, area);
    case FILTER_MORPHOLOGY: return geom_box_grow(area, step->morphology.radius_x, step->morphology.radius_y);
    case FILTER_LIGHT: return geom_box_grow(area, step->light.unit_x, step->light.unit_y);
    case FILTER_DISPLACE: {
        geom_point scale = step->displacement.scale;
        return geom_box_grow(area, ceil(fabs(scale.x) / 2), ceil(fabs(scale.y) / 2));
    }
    case FILTER_CONVOLVE: {
        geom_box spread = step->convolution.spread;
        return (geom_box){area.x0 + spread.x0, area.y0 + spread.y0, area.x1 + spread.x1, area.y1 + spread.y1};
    }
    default: return area;
    }
}

bool filter_reads_color(const filter_plan *plan, const filter_step *step, bool has_color) {
    if (step->op == FILTER_MATRIX && !filter_is_black(plan->steps.items[step->in].coloring)) {
        const float *to_alpha = step->matrix->rows[3];
        return has_color || to_alpha[0] != 0 || to_alpha[1] != 0 || to_alpha[2] != 0;
    }
    return has_color && step->op != FILTER_LIGHT;
}

bool filter_reads_second_color(const filter_step *step, bool has_color) {
    if (step->op == FILTER_DISPLACE)
        return step->displacement.x_channel < 3 || step->displacement.y_channel < 3;
    bool is_mask = step->op == FILTER_COMPOSITE &&
                   (step->composite.mode == SCENE_IN || step->composite.mode == SCENE_OUT);
    return has_color && !is_mask;
}

/* How far from a pixel of the step its input is read, in the step's own pixels. */
static geom_point own_reach(const filter_step *step) {
    if (step->op == FILTER_EXTEND) {
        geom_rect tile = geom_rect_of(step->extension.box);
        return step->extension.wraps ? (geom_point){tile.width, tile.height} : (geom_point){0, 0};
    }
    if (step->op == FILTER_BLUR)
        return (geom_point){ldexp(3 * step->blur.deviation.x + 1, step->blur.grid.x.level),
                            ldexp(3 * step->blur.deviation.y + 1, step->blur.grid.y.level)};
    geom_box read = filter_input_need(step, (geom_box){0});
    return (geom_point){number_max(-read.x0, read.x1), number_max(-read.y0, read.y1)};
}

static void add_reader(filter_step *input, geom_point margin, int links) {
    input->readers++;
    input->links = int_max(input->links, links);
    input->margin =
        (geom_point){number_max(input->margin.x, margin.x), number_max(input->margin.y, margin.y)};
}

static double load_of(const filter_step *step) {
    geom_rect extent = geom_rect_of(step->extent);
    double pixels = number_min(extent.width, 2 * step->margin.x + PIECE) *
                    number_min(extent.height, 2 * step->margin.y + PIECE);
    if (step->op == FILTER_BLUR)
        return ldexp(pixels, -step->blur.grid.x.level - step->blur.grid.y.level);
    /* At this point only sampled inputs are marked as stored. Those with colour take four floats a pixel, so
     * they count double. */
    return step->is_stored && !step->coloring.is_tinted ? 2 * pixels : pixels;
}

/* In a chain of steps that read neighbouring pixels, each must also compute the margins of all later ones, so
 * a long chain is costly even if no single step is. Filters nested in the source are assumed to be like this
 * one; one that reaches further is checked when it is planned itself. */
static double chain_load(const filter_plan *plan, const filter_source *source) {
    double links = 1, reach = 0, largest = 0, filters = 1 + source->filter_depth;
    for (const filter_step *step = &plan->steps.items[plan->result]; step > plan->steps.items; step--) {
        if (step->readers == 0)
            continue;
        geom_rect extent = geom_rect_of(step->extent);
        links = number_max(links, step->links);
        reach = number_max(reach, number_max(step->margin.x, step->margin.y));
        largest = number_max(largest, extent.width * extent.height);
    }
    links *= filters;
    reach *= filters;
    return links > LONGEST_USUAL_CHAIN ? links * number_min(reach * reach, largest) / 2 : 0;
}

/* From the result backwards, so that steps which nothing reads are left out. */
static void measure(filter_plan *plan) {
    filter_step *steps = plan->steps.items;
    steps[plan->result].readers = 1;
    for (filter_step *step = &steps[plan->result]; step > steps; step--) {
        if (step->readers == 0)
            continue;
        geom_point reach = own_reach(step), margin = geom_add(step->margin, reach);
        plan->reach = number_max(plan->reach, margin.y);
        plan->load = number_max(plan->load, load_of(step));
        if (step->op == FILTER_BLUR)
            margin = geom_times(margin, ldexp(1, step->blur.input_grid.x.level - step->blur.grid.x.level));
        add_reader(&steps[step->in], margin, step->links + (step->op >= FILTER_EXTEND));
        add_reader(&steps[step->in2], step->margin, step->links);
        filter_step *repeated = step->op >= FILTER_BLUR ? step : &steps[step->in];
        if (step->op >= FILTER_EXTEND)
            repeated->overlap = number_max(repeated->overlap, reach.y);
    }
}

static int depth_through(const filter_step *input) {
    return input->is_stored ? 0 : input->depth;
}

static void choose_stored(filter_plan *plan) {
    filter_step *steps = plan->steps.items;
    for (filter_step *step = steps + 1; step <= &steps[plan->result]; step++) {
        bool only_relays = step->op == FILTER_SHIFT || step->op == FILTER_FADE;
        step->depth = 1 + int_max(depth_through(&steps[step->in]), depth_through(&steps[step->in2]));
        step->is_cheap = step->op <= FILTER_IMAGE || (only_relays && steps[step->in].is_cheap);
        step->is_stored |= step->op >= FILTER_BLUR || step->depth == FILTER_MOST_FUSED ||
                           (step->readers > 1 && !step->is_cheap);
        step->is_cheap |= step->is_stored;
    }
}

/* The image whose opaque pixels reach the result unchanged, as a shape does above its shadow. */
static int find_cover(const filter_plan *plan) {
    const filter_step *steps = plan->steps.items;
    int index = plan->result;
    for (;; index = steps[index].in) {
        const filter_step *step = &steps[index];
        bool keeps_opaque = step->op == FILTER_CONVERT ||
                            (step->op == FILTER_FADE && steps[step->in].converted == index) ||
                            (step->op == FILTER_SHIFT && step->shift.x == 0 && step->shift.y == 0) ||
                            (step->op == FILTER_COMPOSITE && step->composite.mode == SCENE_OVER);
        if (!keeps_opaque)
            return step->op == FILTER_IMAGE ? index : FILTER_NOTHING;
    }
}

void filter_schedule(filter_plan *plan, const filter_source *source) {
    plan->extent = plan->steps.items[plan->result].extent;
    measure(plan);
    plan->load = number_max(plan->load, chain_load(plan, source));
    choose_stored(plan);
    plan->cover = find_cover(plan);
}
