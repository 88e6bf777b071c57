/* stream.c: pulls a span through a chain of steps. */
#include "render/filter/color.h"
#include "render/filter/combine.h"
#include "render/filter/run.h"

static bool touches(const filter_run *run, int index, filter_row row) {
    filter_window window = run->slots[index].window;
    return row.y >= window.y0 && row.y < window.y1 && row.x < window.x1 && row.x + row.count > window.x0;
}

static filter_row with_color(filter_row row, bool has_color) {
    row.has_color = has_color;
    return row;
}

/* Pulls `in2` into the span that is the step's own. */
static const float *pull_second(filter_run *run, const filter_step *step, filter_row row) {
    float *span = filter_run_span(run, FILTER_OUTER_SPANS + step->depth - 1);
    filter_pull(run, step->in2, with_color(row, filter_reads_second_color(step, row.has_color)), span);
    return span;
}

static void combine(filter_run *run, const filter_step *step, filter_row row, float *span) {
    bool keeps_either = step->op == FILTER_BLEND || step->composite.mode == SCENE_OVER;
    if (keeps_either && !touches(run, step->in, row)) {
        filter_pull(run, step->in2, row, span);
        return;
    }
    filter_pull(run, step->in, row, span);
    if (keeps_either && !touches(run, step->in2, row))
        return;
    const float *bottom = pull_second(run, step, row);
    if (step->op == FILTER_BLEND)
        filter_blend(run->plan->uses_avx2, step->blend, row, span, bottom);
    else
        filter_composite(run->plan->uses_avx2, &step->composite, row, span, bottom);
}

static void map_colors(filter_run *run, const filter_step *step, filter_row row, float *span) {
    bool avx2 = run->plan->uses_avx2;
    row.has_color = filter_reads_color(run->plan, step, row.has_color);
    filter_pull(run, step->in, row, span);
    if (step->op == FILTER_MATRIX)
        filter_apply_matrix(avx2, step->matrix, row, span);
    else if (step->op == FILTER_TRANSFER)
        filter_apply_transfers(avx2, step->transfers, row, span);
    else if (step->op == FILTER_FADE && step->opacity != 1)
        filter_fade(avx2, step->opacity, row.count, span);
    else if (step->op == FILTER_CONVERT && row.has_color)
        filter_convert(avx2, step->coloring.is_linear, row.count, span);
    else if (step->op == FILTER_UNPREMULTIPLY && row.has_color)
        filter_unpremultiply(avx2, row.count, span);
}

void filter_compute(filter_run *run, int index, filter_row row, float *span) {
    const filter_step *step = &run->plan->steps.items[index];
    const filter_planes *own = &run->slots[index].planes, *sampled = &run->slots[step->in].planes;
    bool avx2 = run->plan->uses_avx2;
    switch (step->op) {
    case FILTER_FLOOD:
        for (int i = 0; i < row.count; i++)
            span[FILTER_ALPHA + i] = step->opacity;
        break;
    case FILTER_IMAGE:
        filter_unpack(avx2, image_row(&own->bitmap, row.y - own->cells.y0) + (row.x - own->cells.x0), row,
                      span);
        break;
    case FILTER_NOISE: filter_noise_read(avx2, step->noise, row, span); break;
    case FILTER_SHIFT:
        row.x -= step->shift.x;
        row.y -= step->shift.y;
        filter_pull(run, step->in, row, span);
        break;
    case FILTER_FADE:
    case FILTER_CONVERT:
    case FILTER_UNPREMULTIPLY:
    case FILTER_MATRIX:
    case FILTER_TRANSFER: map_colors(run, step, row, span); break;
    case FILTER_COMPOSITE:
    case FILTER_BLEND: combine(run, step, row, span); break;
    case FILTER_EXTEND: filter_extend(&step->extension, sampled, row, span); break;
    case FILTER_DISPLACE:
        filter_displace(&step->displacement, sampled, pull_second(run, step, row), row, span);
        break;
    case FILTER_CONVOLVE: filter_convolve(avx2, &step->convolution, sampled, row, span); break;
    case FILTER_LIGHT: filter_light_read(avx2, &step->light, sampled, row, span); break;
    case FILTER_BLUR:
    case FILTER_MORPHOLOGY: break;
    }
}

void filter_pull(filter_run *run, int index, filter_row row, float *span) {
    const filter_step *step = &run->plan->steps.items[index];
    const filter_slot *slot = &run->slots[index];
    int from = 0, to = 0;
    if (touches(run, index, row)) {
        from = int_max(slot->window.x0 - row.x, 0);
        to = int_min(slot->window.x1 - row.x, row.count);
        filter_row part = {row.x + from, row.y, to - from, row.has_color && !step->coloring.is_tinted};
        if (step->is_stored)
            filter_planes_read(run->plan->uses_avx2, &slot->planes, part, span + from);
        else
            filter_compute(run, index, part, span + from);
        if (row.has_color && step->coloring.is_tinted)
            filter_tint(run->plan->uses_avx2, step->coloring.tint, part.count, span + from);
    }
    for (int channel = filter_first_channel(row.has_color); to - from < row.count && channel < 4; channel++) {
        filter_clear(span + channel * FILTER_STRIDE, from);
        filter_clear(span + channel * FILTER_STRIDE + to, row.count - to);
    }
}
