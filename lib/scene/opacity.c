/* opacity.c: tells whether a scene leaves no pixel transparent, so that its file needs no alpha. */
#include "lib/scene/scene.h"

/* A backdrop stands near the start of a drawing, so the search stays short. */
enum { MOST_NODES = 64 };

bool scene_stops_are_opaque(const scene_gradient *gradient) {
    enum { MOST_STOPS = 256 };
    if (gradient->stop_count > MOST_STOPS)
        return false;
    for (size_t i = 0; i < gradient->stop_count; i++)
        if (gradient->stops[i].color.alpha < 1)
            return false;
    return true;
}

static bool is_opaque(const scene_paint *paint) {
    if (paint->color.alpha < 1 || paint->kind != SCENE_GRADIENT)
        return paint->color.alpha >= 1 && paint->kind == SCENE_COLOR;
    const scene_gradient *gradient = paint->gradient;
    if (!scene_stops_are_opaque(gradient))
        return false;
    double focus_reach = geom_norm(geom_subtract(gradient->start, gradient->end)) + gradient->start_radius;
    return gradient->kind != SCENE_RADIAL || focus_reach < gradient->end_radius * 0.99; /* Not a cone. */
}

static bool covers(const scene_node *node, geom_matrix matrix, geom_box area, int *nodes_left) {
    if (--*nodes_left < 0 || !geom_box_contains(geom_apply_to_box(matrix, node->bounds), area))
        return false;
    matrix = geom_then(node->to_parent, matrix);
    if (node->kind == SCENE_PATH)
        return is_opaque(&node->path.style->fill) && geom_keeps_axes(matrix) &&
               geom_path_is_rect(node->path.outline) &&
               geom_box_contains(geom_apply_to_box(matrix, node->path.outline->hull), area);
    if (node->kind != SCENE_GROUP)
        return false;
    const scene_effects *effects = node->group.effects;
    if (effects && (effects->filter || effects->mask || effects->opacity < 1))
        return false;
    for (const scene_clip *clip = effects ? effects->clip : NULL; clip; clip = clip->next)
        if (!covers(clip->content, matrix, area, nodes_left))
            return false;
    for (size_t i = 0; *nodes_left > 0 && i < node->group.count; i++)
        if (covers(node->group.children[i], matrix, area, nodes_left))
            return true;
    return false;
}

bool scene_is_opaque(const scene *drawing, geom_box window) {
    int nodes_left = MOST_NODES;
    return drawing->background.alpha >= 1 ||
           (geom_box_contains((geom_box){0, 0, drawing->width, drawing->height}, window) &&
            covers(drawing->root, GEOM_IDENTITY, geom_box_grow(window, -1e-4, -1e-4), &nodes_left));
}
