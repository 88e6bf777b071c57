/* Walks a scene to reproject it: groups, their effects, and what must stay rigid. */
#include "lib/geo/warp.h"

enum {
    LEAST_MARGIN = 64,
    SYMBOLS_ACROSS = 8,
};

typedef struct {
    geom_matrix to_draft;   /* From the space that the node being visited lies in. */
    bool is_rigid;          /* Inside a marker, a symbol or a vector effect, nothing warps. */
    geom_matrix correction; /* If `is_rigid`: maps the draft to the output. */
    bool holds_markers;     /* The node's parent is the group of a shape's markers. */
    size_t depth;
} setting;

static scene_node *warp_node(geo_warper *warper, const scene_node *node, setting outer);

/* Warps a clip's or a mask's content, or the root, and applies `from_pixels`. If nothing shows, the result is
 * an empty group. */
static const scene_node *warp_part(geo_warper *warper, const scene_node *part, const setting *inner,
                                   const geom_matrix *from_pixels) {
    const scene_node *warped = scene_transform(warp_node(warper, part, *inner), *from_pixels);
    return warped ? warped : scene_group(warper->memory, NULL, 0, NULL);
}

static bool warp_effects(geo_warper *warper, scene_effects *effects, const setting *inner,
                         const geom_matrix *from_pixels) {
    for (const scene_clip **link = &effects->clip; *link;) {
        scene_clip *clip = arena_copy(warper->memory, *link, 1, sizeof *clip);
        if (!clip || !(clip->content = warp_part(warper, clip->content, inner, from_pixels)))
            return false;
        *link = clip;
        link = &clip->next;
    }
    for (const scene_mask **link = &effects->mask; *link;) {
        scene_mask *mask = arena_copy(warper->memory, *link, 1, sizeof *mask);
        if (!mask || !(mask->content = warp_part(warper, mask->content, inner, from_pixels)))
            return false;
        *link = mask;
        link = &mask->above;
    }
    return true;
}

/* Filter lengths are in the group's own space, so a filtered group keeps an affine approximation of that
 * space. */
static scene_node *warp_group(geo_warper *warper, const scene_node *group, const setting *inner,
                              geom_matrix parent_to_draft) {
    scene_effects effects = group->group.effects ? *group->group.effects : SCENE_NO_EFFECTS;
    geom_matrix to_pixels = GEOM_IDENTITY, from_pixels;
    if (effects.filter)
        to_pixels = geom_then(inner->to_draft,
                              inner->is_rigid ? inner->correction
                                              : geo_warp_tangent_in(warper, group->bounds, parent_to_draft));
    const scene_node **children = ARENA_ARRAY(warper->memory, const scene_node *, group->group.count);
    if (!children || !geom_invert(to_pixels, &from_pixels) ||
        !warp_effects(warper, &effects, inner, &from_pixels))
        return NULL;
    for (size_t i = 0; i < group->group.count; i++)
        children[i] = scene_transform(warp_node(warper, group->group.children[i], *inner), from_pixels);
    return scene_transform(
        scene_group(warper->memory, children, group->group.count, group->group.effects ? &effects : NULL),
        to_pixels);
}

static bool has_vector_effect(scene_constraint constraint) {
    return constraint.keeps_size || constraint.keeps_direction || constraint.keeps_position;
}

/* Removes from `correction` the translation, rotation or scale that the node's vector effect forbids (SVG 2
 * §8.13). The draft already obeys the effect. */
static geom_matrix constrained(geom_matrix correction, scene_constraint constraint, geom_point anchor) {
    geom_point target = constraint.keeps_position ? anchor : geom_apply(correction, anchor);
    double scale = sqrt(fabs(geom_determinant(correction)));
    geom_matrix linear =
        constraint.keeps_direction ? geom_scaling(scale, scale) : geom_linear_part(correction);
    if (constraint.keeps_size)
        linear = geom_then(linear, geom_scaling(1 / scale, 1 / scale));
    return geom_then_translate(geom_then(geom_translation(-anchor.x, -anchor.y), linear), target.x, target.y);
}

/* Settles how a node that does not warp is moved. False if the place where it stands is hidden. */
static bool make_rigid(geo_warper *warper, const scene_node *node, geom_matrix parent_to_draft,
                       setting *inner) {
    bool is_constrained = has_vector_effect(node->constraint);
    geom_point origin = {node->to_parent.e, node->to_parent.f};
    if (node->constraint.is_symbol)
        origin =
            (geom_point){(node->bounds.x0 + node->bounds.x1) / 2, (node->bounds.y0 + node->bounds.y1) / 2};
    else if (!is_constrained)
        origin = (geom_point){number_clamp(origin.x, node->bounds.x0, node->bounds.x1),
                              number_clamp(origin.y, node->bounds.y0, node->bounds.y1)};
    if (!inner->is_rigid && !node->constraint.keeps_position &&
        !geo_warp_tangent(warper, &origin, 1, parent_to_draft, &inner->correction))
        return false;
    inner->is_rigid = true;
    if (is_constrained)
        inner->correction =
            constrained(inner->correction, node->constraint, geom_apply(parent_to_draft, origin));
    return true;
}

/* A shape's markers are normally in a group with no matrix or effects, but a single marker has no group. */
static bool is_lone_marker(const scene_node *node) {
    return node->role == SCENE_DECORATION &&
           (node->kind != SCENE_GROUP || node->group.effects || !geom_is_identity(node->to_parent));
}

/* Small symbols are icons, and move rigidly. One that covers much of the picture is a map layer, and
 * warps. */
static bool is_small_symbol(const geo_warper *warper, const scene_node *node, geom_matrix parent_to_draft) {
    if (!node->constraint.is_symbol)
        return false;
    geom_rect size = geom_rect_of(geom_apply_to_box(parent_to_draft, node->bounds));
    geom_size pixels = warper->mapping->pixels;
    return number_max(size.width, size.height) <= number_max(pixels.width, pixels.height) / SYMBOLS_ACROSS;
}

static scene_node *warp_node(geo_warper *warper, const scene_node *node, setting outer) {
    if (!geom_box_exists(node->bounds) || !geo_tracer_spend(&warper->tracer) ||
        !job_has_stack(warper->job, outer.depth))
        return NULL;
    setting inner = outer;
    inner.to_draft = geom_then(node->to_parent, outer.to_draft);
    inner.holds_markers = node->role == SCENE_DECORATION && !is_lone_marker(node);
    inner.depth++;
    if ((has_vector_effect(node->constraint) || outer.holds_markers || is_lone_marker(node) ||
         is_small_symbol(warper, node, outer.to_draft)) &&
        !make_rigid(warper, node, outer.to_draft, &inner))
        return NULL;
    if (node->kind == SCENE_GROUP)
        return warp_group(warper, node, &inner, outer.to_draft);
    return inner.is_rigid ? geo_move_leaf(warper, node, inner.to_draft, inner.correction)
                          : geo_warp_leaf(warper, node, inner.to_draft);
}

static void begin_meshes(geo_warper *warper, geo_mapping *mapping) {
    /* Strokes, markers and blurs reach into the picture from outside it. */
    geom_box pixels = {0, 0, mapping->pixels.width, mapping->pixels.height};
    double margin = LEAST_MARGIN + number_max(pixels.x1, pixels.y1) / 4;
    warper->forward = (geo_mesh){.job = warper->job,
                                 .map = geo_mapping_to_pixels,
                                 .user = mapping,
                                 .view = geom_box_grow(pixels, margin, margin),
                                 .focus = mapping->focus};
    geo_mesh_begin(&warper->forward, geo_mapping_limits(mapping));
    warper->backward = (geo_mesh){.job = warper->job,
                                  .map = geo_mapping_to_draft,
                                  .user = mapping,
                                  .view = {-INFINITY, -INFINITY, INFINITY, INFINITY},
                                  .focus = pixels};
    geo_mesh_begin(&warper->backward, pixels);
}

const scene_node *geo_warp_scene(job_context *job, geo_mapping *mapping, arena *memory,
                                 const scene_node *draft) {
    geo_warper warper = {.job = job, .memory = memory, .mapping = mapping, .draft_to_ground = GEOM_IDENTITY};
    warper.tracer = (geo_tracer){
        .mesh = &warper.forward,
        .typical_scale = geom_largest_scale(mapping->ground_to_draft),
        .builder.job = job,
    };
    geom_invert(mapping->ground_to_draft, &warper.draft_to_ground);
    begin_meshes(&warper, mapping);
    setting top = {.to_draft = GEOM_IDENTITY, .correction = GEOM_IDENTITY};
    const scene_node *warped = warp_part(&warper, draft, &top, &GEOM_IDENTITY);
    geo_tracer_release(&warper.tracer);
    arena_release(&warper.forward.memory);
    arena_release(&warper.backward.memory);
    return job_ok(job) ? warped : NULL;
}
