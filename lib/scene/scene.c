#include "lib/scene/scene.h"

#include "lib/scene/filter.h"

static const scene_paint_style no_paint = {.fill.kind = SCENE_NO_PAINT};
static const scene_paint_style coverage_style[] = {
    [GEOM_NONZERO] = {.fill = {.kind = SCENE_COLOR, .color.alpha = 1}, .rule = GEOM_NONZERO},
    [GEOM_EVENODD] = {.fill = {.kind = SCENE_COLOR, .color.alpha = 1}, .rule = GEOM_EVENODD},
};

static scene_node *new_node(arena *memory, scene_kind kind, geom_box bounds) {
    scene_node *node = arena_take(memory, 1, sizeof *node);
    if (node)
        *node = (scene_node){.kind = kind, .bounds = bounds, .to_parent = GEOM_IDENTITY};
    return node;
}

static geom_box bounds_after_effects(const scene_effects *effects, geom_box bounds) {
    if (effects->opacity <= 0)
        return GEOM_NO_BOX;
    if (effects->filter)
        bounds = scene_filter_bounds(effects->filter, bounds);
    for (const scene_clip *clip = effects->clip; clip; clip = clip->next)
        bounds = geom_box_intersect(bounds, clip->content->bounds);
    geom_box unmasked = GEOM_NO_BOX;
    for (const scene_mask *mask = effects->mask; mask; mask = mask->above)
        unmasked = geom_box_union(unmasked, mask->content->bounds);
    return effects->mask ? geom_box_intersect(bounds, unmasked) : bounds;
}

static bool add_effects(arena *memory, scene_node *group, const scene_effects *given) {
    scene_effects *effects = arena_copy(memory, given, 1, sizeof *given);
    if (!effects)
        return false;
    /* Whatever needs a layer isolates anyway, and isolation is moot where nothing blends. */
    bool has_layer = given->filter || given->mask || given->opacity < 1 || given->blend != SCENE_BLEND_NORMAL;
    effects->isolate = group->blends && (given->isolate || has_layer);
    group->blends = given->blend != SCENE_BLEND_NORMAL || (group->blends && !effects->isolate);
    if (given->filter && group->filter_depth < UINT16_MAX)
        group->filter_depth++;
    group->bounds = bounds_after_effects(effects, group->bounds);
    group->group.effects = effects;
    return true;
}

scene_node *scene_group(arena *memory, const scene_node *const *children, size_t count,
                        const scene_effects *effects) {
    scene_node *group = new_node(memory, SCENE_GROUP, GEOM_NO_BOX);
    const scene_node **kept = arena_take(memory, count, sizeof(const scene_node *));
    if (!group || !kept)
        return NULL;
    group->group.children = kept;
    for (size_t i = 0; i < count; i++) {
        if (!children[i])
            continue;
        kept[group->group.count++] = children[i];
        group->bounds = geom_box_union(group->bounds, children[i]->bounds);
        group->blends |= children[i]->blends;
        group->filter_depth = (uint16_t)int_max(group->filter_depth, children[i]->filter_depth);
    }
    return !effects || add_effects(memory, group, effects) ? group : NULL;
}

scene_node *scene_wrap(arena *memory, const scene_node *child, const scene_effects *effects) {
    return child ? scene_group(memory, &child, 1, effects) : NULL;
}

scene_node *scene_hide(arena *memory, const scene_node *child, scene_role role) {
    scene_node *hidden = scene_wrap(memory, child, &(scene_effects){.opacity = 0});
    if (hidden) {
        hidden->role = role;
        hidden->bounds = GEOM_NO_BOX;
    }
    return hidden;
}

/* The painted bounds, stroke included, of geometry that lies within `hull`. */
static geom_box ink_bounds(geom_box hull, const scene_paint_style *style) {
    if (!isfinite(hull.x1 - hull.x0) || !isfinite(hull.y1 - hull.y0))
        return GEOM_NO_BOX;
    const scene_stroke *stroke = style->stroke;
    if (!stroke || !scene_paint_shows(&stroke->paint))
        return scene_paint_shows(&style->fill) ? hull : GEOM_NO_BOX;
    geom_matrix from_pen = GEOM_IDENTITY;
    if (stroke->to_pen)
        geom_invert(*stroke->to_pen, &from_pen);
    double reach = geom_pen_reach(stroke->pen);
    return geom_box_grow(hull, reach * geom_norm((geom_point){from_pen.a, from_pen.c}),
                         reach * geom_norm((geom_point){from_pen.b, from_pen.d}));
}

scene_node *scene_path(arena *memory, const geom_path *outline, const scene_paint_style *style) {
    if (!style)
        style = &no_paint;
    scene_node *node = outline ? new_node(memory, SCENE_PATH, ink_bounds(outline->hull, style)) : NULL;
    if (node) {
        node->path.outline = outline;
        node->path.style = style;
    }
    return node;
}

scene_node *scene_glyphs(arena *memory, const scene_glyph *glyphs, size_t count,
                         const scene_paint_style *style) {
    if (!style)
        style = &no_paint;
    geom_box hull = GEOM_NO_BOX;
    for (size_t i = 0; i < count; i++)
        hull = geom_box_union(hull, geom_apply_to_box(glyphs[i].to_user, glyphs[i].outline->hull));
    scene_node *node = new_node(memory, SCENE_GLYPHS, ink_bounds(hull, style));
    if (!node || !(node->glyphs.items = arena_copy(memory, glyphs, count, sizeof *glyphs)))
        return NULL;
    node->role = SCENE_LETTERING;
    node->glyphs.count = count;
    node->glyphs.style = style;
    return node;
}

scene_node *scene_image(arena *memory, const image_source *source, bool pixelated) {
    scene_node *node =
        source ? new_node(memory, SCENE_IMAGE, (geom_box){0, 0, source->width, source->height}) : NULL;
    if (node) {
        node->image.source = source;
        node->image.pixelated = pixelated;
    }
    return node;
}

scene_node *scene_transform(scene_node *node, geom_matrix matrix) {
    if (!node || geom_is_identity(matrix))
        return node;
    geom_matrix inverse;
    node->to_parent = geom_then(node->to_parent, matrix);
    node->bounds =
        geom_invert(node->to_parent, &inverse) ? geom_apply_to_box(matrix, node->bounds) : GEOM_NO_BOX;
    return node;
}

const geom_path *scene_rect_path(arena *memory, geom_rect rect) {
    static const uint8_t verbs[] = {GEOM_MOVE, GEOM_LINE, GEOM_LINE, GEOM_LINE, GEOM_CLOSE};
    geom_box box = geom_box_of(rect);
    geom_point corners[] = {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
    geom_path path = {verbs, arena_copy(memory, corners, 1, sizeof corners), COUNT_OF(verbs),
                      COUNT_OF(corners),
                      geom_box_include(geom_box_include(GEOM_NO_BOX, corners[0]), corners[2])};
    return path.points ? arena_copy(memory, &path, 1, sizeof path) : NULL;
}

const scene_clip *scene_clip_to_path(arena *memory, const geom_path *outline, geom_fill_rule rule) {
    scene_clip clip = {.content = scene_path(memory, outline, &coverage_style[rule])};
    return clip.content ? arena_copy(memory, &clip, 1, sizeof clip) : NULL;
}

scene_node *scene_crop(arena *memory, const scene_node *child, geom_rect rect) {
    scene_effects effects = SCENE_NO_EFFECTS;
    effects.clip = scene_clip_to_path(memory, scene_rect_path(memory, rect), GEOM_NONZERO);
    return effects.clip ? scene_wrap(memory, child, &effects) : NULL;
}
