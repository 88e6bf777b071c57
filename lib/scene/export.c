#include "lib/scene/export.h"

enum { CURVE_STEPS = 16 };
/* Viewers pad with the wrong colour if two stops lie on the very end, so they are set this far apart. */
static const double end_gap = 1e-4;

static float mix_channel(const scene_gradient *gradient, float from, float to, double part) {
    if (!gradient->in_linear_light)
        return (float)(from + (to - from) * part);
    return (float)number_linear_to_srgb(number_srgb_to_linear(from) * (1 - part) +
                                        number_srgb_to_linear(to) * part);
}

static image_color mix(const scene_gradient *gradient, image_color from, image_color to, double part) {
    double alpha = from.alpha + (to.alpha - from.alpha) * part;
    if (gradient->premultiplied && alpha > 0)
        part = part * to.alpha / alpha;
    return (image_color){mix_channel(gradient, from.red, to.red, part),
                         mix_channel(gradient, from.green, to.green, part),
                         mix_channel(gradient, from.blue, to.blue, part), (float)alpha};
}

/* The least and the greatest position, from 0 to 1 along the gradient, that may be painted. */
static geom_point range_shown(const scene_gradient *gradient, geom_box shown) {
    if (gradient->spread != SCENE_PAD)
        return (geom_point){0, 1};
    if (gradient->kind != SCENE_LINEAR)
        return (geom_point){gradient->start_radius > 0 ? -INFINITY : 0, INFINITY};
    geom_point vector = geom_subtract(gradient->end, gradient->start),
               along = geom_times(vector, 1 / geom_dot(vector, vector));
    geom_box range =
        geom_apply_to_box((geom_matrix){along.x, 0, along.y, 0, -geom_dot(along, gradient->start), 0}, shown);
    return (geom_point){range.x0, range.x1};
}

void scene_plain_stops(const scene_gradient *gradient, geom_box shown, bool splits_fades,
                       void (*add)(void *user, scene_stop stop), void *user) {
    const scene_stop *first = gradient->stops, *last = &first[gradient->stop_count - 1];
    /* A stop that only colours the padding is dropped if none shows, since viewers would smear it inwards. */
    const double margin = 0.02; /* `shown` reaches a little past the shape. */
    geom_point range = range_shown(gradient, shown);
    while (range.x > -margin && first < last && first[1].offset == 0)
        first++;
    while (range.y < 1 + margin && last > first && last[-1].offset == 1)
        last--;
    add(user, (scene_stop){0, first->color});
    for (const scene_stop *stop = first; stop <= last; stop++) {
        bool is_added = (stop == first && stop->offset == 0) || (stop == last && stop->offset == 1);
        if (!is_added)
            add(user, (scene_stop){number_clamp(stop->offset, end_gap, 1 - end_gap), stop->color});
        if (stop == last || stop[1].offset - stop->offset < 2 * CURVE_STEPS * end_gap)
            continue;
        bool fades = stop->color.alpha != stop[1].color.alpha;
        for (int i = 1; i < CURVE_STEPS &&
                        (gradient->in_linear_light || (fades && (gradient->premultiplied || splits_fades)));
             i++) {
            double part = (double)i / CURVE_STEPS;
            add(user, (scene_stop){stop->offset + (stop[1].offset - stop->offset) * part,
                                   mix(gradient, stop->color, stop[1].color, part)});
        }
    }
    add(user, (scene_stop){1, last->color});
}

geom_box scene_blending_box(job_context *job, const scene_node *group, geom_matrix matrix, uint32_t modes,
                            size_t depth) {
    geom_box box = GEOM_NO_BOX;
    for (size_t i = 0; i < group->group.count; i++) {
        const scene_node *child = group->group.children[i];
        if (!child->blends || !job_has_stack(job, depth))
            continue;
        scene_blend blend = scene_effects_of(child)->blend;
        if (blend == SCENE_BLEND_NORMAL)
            box = geom_box_union(
                box, scene_blending_box(job, child, geom_then(child->to_parent, matrix), modes, depth + 1));
        else if (modes >> blend & 1)
            box = geom_box_union(box, geom_apply_to_box(matrix, child->bounds));
    }
    return box;
}

scan_cursor scene_safe_link(const scene_node *node) {
    const char *link = scene_effects_of(node)->link;
    scan_cursor url = scan_trim(scan_string(link ? link : "")), rest = url;
    bool is_safe = scan_word_any_case(&rest, "http://") || scan_word_any_case(&rest, "https://") ||
                   scan_word_any_case(&rest, "mailto:");
    return is_safe ? url : scan_string("");
}
