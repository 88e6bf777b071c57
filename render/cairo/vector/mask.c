/* mask.c: tells whether a luminance mask can stay vectors, as a mask of alpha.
 *
 * Painting alpha over alpha only ever adds. White does the same to luminance, but a darker colour also takes
 * away from what is under it. So each darker shape must lie over nothing but black. */
#include "render/cairo/vector/page.h"

enum { MOST_NODES = 1 << 16, MOST_STOPS = 64 };

typedef struct {
    job_context *job;
    bool is_linear;
    geom_box lit; /* Around all that is not black so far. */
    int nodes_left;
} survey;

static bool takes_color(survey *s, image_color color, geom_box bounds, bool *is_lit) {
    bool is_white = color.red >= 1 && color.green >= 1 && color.blue >= 1,
         is_black = color.red + color.green + color.blue <= 0;
    *is_lit |= !is_black;
    return is_white ||
           ((is_black || !s->is_linear) && !geom_box_has_area(geom_box_intersect(s->lit, bounds)));
}

static bool takes_paint(survey *s, const scene_paint *paint, geom_box bounds) {
    if (!scene_paint_shows(paint))
        return true;
    bool is_lit = false,
         is_taken = paint->kind == SCENE_COLOR && takes_color(s, paint->color, bounds, &is_lit);
    if (paint->kind == SCENE_GRADIENT) {
        const scene_gradient *gradient = paint->gradient;
        is_taken = !s->is_linear && gradient->kind != SCENE_CONIC && gradient->spread == SCENE_PAD &&
                   gradient->stop_count <= MOST_STOPS;
        for (size_t i = 0; is_taken && i < gradient->stop_count; i++)
            is_taken = takes_color(s, gradient->stops[i].color, bounds, &is_lit);
    }
    if (is_lit)
        s->lit = geom_box_union(s->lit, bounds);
    return is_taken;
}

static bool takes_node(survey *s, const scene_node *node, geom_matrix to_mask, size_t depth) {
    if (--s->nodes_left < 0 || node->blends || node->kind == SCENE_IMAGE || scene_effects_of(node)->filter ||
        !job_has_stack(s->job, depth))
        return false;
    if (node->kind == SCENE_GROUP) {
        to_mask = geom_then(node->to_parent, to_mask);
        for (size_t i = 0; i < node->group.count; i++)
            if (!takes_node(s, node->group.children[i], to_mask, depth + 1))
                return false;
        return !scene_effects_of(node)->isolate;
    }
    const scene_paint_style *style = scene_style_of(node);
    const scene_paint none = {.kind = SCENE_NO_PAINT},
                      *stroke = style->stroke ? &style->stroke->paint : &none;
    geom_box bounds = geom_apply_to_box(to_mask, node->bounds);
    return takes_paint(s, style->stroke_first ? stroke : &style->fill, bounds) &&
           takes_paint(s, style->stroke_first ? &style->fill : stroke, bounds);
}

bool page_luminance_is_alpha(job_context *job, const scene_mask *mask) {
    survey s = {job, mask->kind == SCENE_MASK_LINEAR_LUMINANCE, GEOM_NO_BOX, MOST_NODES};
    return takes_node(&s, mask->content, GEOM_IDENTITY, 0);
}
