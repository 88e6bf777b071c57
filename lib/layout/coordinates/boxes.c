/* A group's cached box can be reused under any axis-aligned matrix. Under rotation or skew its content must
 * be visited; if that keeps happening, the group gets a convex hull, which works for every matrix. */
#include "lib/layout/coordinates/boxes.h"

#include "lib/geom/clip.h"
#include "lib/geom/curve.h"
#include "lib/geom/hull.h"
#include "lib/layout/context.h"
#include "lib/scene/filter.h"

enum { VISITS_BEFORE_HULL = 4, MOST_STEPS = 256, POINTS_BEFORE_THINNING = 1 << 14 };
static const double relative_tolerance = 1e-6;

typedef struct {
    geom_box box;
    bool has_box;
    int turned_visits;
    const geom_point *hull;
    size_t hull_size;
} group_record;

typedef struct {
    job_context *job;
    layout_boxes *boxes;
    layout_box_kind kind;
    bool clipped;
    size_t depth;
} query;

typedef struct { /* Where geometry is gathered: always into a box, and for a hull into points too. */
    geom_box box;
    bool wants_points;
    VECTOR(geom_point) points;
    size_t thin_at;
} extent;

static void add_node(query q, const scene_node *node, geom_matrix matrix, extent *out);

static void add_point(query q, geom_point point, extent *out) {
    out->box = geom_box_include(out->box, point);
    if (!out->wants_points || !isfinite(point.x + point.y) || !VECTOR_PUSH(q.job, &out->points, point) ||
        out->points.count < out->thin_at + POINTS_BEFORE_THINNING)
        return;
    out->points.count = geom_keep_hull(out->points.items, out->points.count);
    out->thin_at = 2 * out->points.count;
}

static void add_box(query q, geom_box box, geom_matrix matrix, extent *out) {
    for (int i = 0; i < 4 && geom_box_exists(box); i++)
        add_point(q, geom_apply(matrix, geom_box_corner(box, i)), out);
}

static double tolerance_for(const geom_path *path, double least_size) {
    return relative_tolerance * (path->hull.x1 - path->hull.x0 + path->hull.y1 - path->hull.y0 + least_size);
}

static void add_path(query q, const geom_path *path, geom_matrix matrix, extent *out) {
    if (!out->wants_points) {
        if (!geom_box_contains(out->box, geom_apply_to_box(matrix, path->hull)))
            out->box = geom_box_union(out->box, geom_path_bounds(path, matrix));
        return;
    }
    geom_segment segment;
    for (geom_walk walk = {.path = path}; geom_walk_next(&walk, &segment);) {
        int steps = geom_segment_steps(&segment, tolerance_for(path, 0), MOST_STEPS);
        for (int i = 1; i < steps; i++)
            add_point(q, geom_apply(matrix, geom_segment_point(&segment, (double)i / steps)), out);
        add_point(q, geom_apply(matrix, segment.to), out);
    }
}

/* `placement` maps the path into the space that the stroke belongs to, and `matrix` maps that one. */
static void add_stroke(query q, const geom_path *path, geom_matrix placement, const scene_stroke *stroke,
                       geom_matrix matrix, extent *out) {
    geom_matrix to_pen = stroke->to_pen ? *stroke->to_pen : GEOM_IDENTITY, from_pen = GEOM_IDENTITY;
    geom_invert(to_pen, &from_pen);
    placement = geom_then(placement, to_pen);
    matrix = geom_then(from_pen, matrix);
    double reach = geom_pen_reach(stroke->pen);
    geom_box loose = geom_box_grow(geom_apply_to_box(placement, path->hull), reach, reach);
    if (!out->wants_points && geom_box_contains(out->box, geom_apply_to_box(matrix, loose)))
        return;

    geom_builder placed = {.job = q.job}, stroked = {.job = q.job};
    geom_add_path(&placed, path, placement);
    geom_path centre = geom_builder_view(&placed);
    geom_add_stroke(&stroked, &centre, stroke->pen, tolerance_for(&centre, stroke->pen.width));
    geom_path outline = geom_builder_view(&stroked);
    add_path(q, &outline, matrix, out);
    geom_builder_release(&placed);
    geom_builder_release(&stroked);
}

static void add_painted(query q, const scene_node *node, const geom_path *path, geom_matrix placement,
                        const scene_paint_style *style, geom_matrix matrix, extent *out) {
    bool is_ink = q.kind == LAYOUT_INK_BOX;
    if (is_ink ? scene_paint_shows(&style->fill) : node->role != SCENE_LETTERING)
        add_path(q, path, geom_then(placement, matrix), out);
    if (style->stroke && path->verb_count > 0 &&
        (is_ink ? scene_paint_shows(&style->stroke->paint) : q.kind != LAYOUT_OBJECT_BOX))
        add_stroke(q, path, placement, style->stroke, matrix, out);
}

static void add_children(query q, const scene_node *group, geom_matrix matrix, extent *out) {
    for (size_t i = 0; i < group->group.count && job_continue(q.job); i++)
        add_node(q, group->group.children[i], matrix, out);
}

/* Copies of a node share their array of children, which therefore names the group. */
static group_record *record_of(query q, const scene_node *group) {
    map_entry *entry =
        map_number_entry(q.job, &q.boxes->groups[q.kind][q.clipped], (uintptr_t)group->group.children);
    if (!entry) {
        job_out_of_memory(q.job);
        return NULL;
    }
    if (!entry->value)
        entry->value = ARENA_NEW(&q.boxes->memory, group_record);
    return entry->value;
}

static void make_hull(query q, const scene_node *group, group_record *record) {
    extent all = {.box = GEOM_NO_BOX, .wants_points = true};
    add_children(q, group, GEOM_IDENTITY, &all);
    size_t size = geom_keep_hull(all.points.items, all.points.count);
    record->hull = arena_copy(&q.boxes->memory, all.points.items, size, sizeof *all.points.items);
    record->hull_size = size;
    VECTOR_RELEASE(&all.points);
}

static void add_content(query q, const scene_node *group, geom_matrix matrix, extent *out) {
    group_record *record = group->group.count > 0 ? record_of(q, group) : NULL;
    if (!record)
        return;
    if (geom_keeps_axes(matrix) && !out->wants_points) {
        if (!record->has_box) {
            extent own = {.box = GEOM_NO_BOX};
            add_children(q, group, GEOM_IDENTITY, &own);
            record->box = own.box;
            record->has_box = true;
        }
        add_box(q, record->box, matrix, out);
        return;
    }
    if (!record->hull && ++record->turned_visits > VISITS_BEFORE_HULL)
        make_hull(q, group, record);
    if (!record->hull)
        add_children(q, group, matrix, out);
    for (size_t i = 0; record->hull && i < record->hull_size; i++)
        add_point(q, geom_apply(matrix, record->hull[i]), out);
}

static geom_box coverage_of(query q, const scene_node *node, geom_matrix matrix) {
    extent covered = {.box = GEOM_NO_BOX};
    q.kind = LAYOUT_INK_BOX;
    q.clipped = true;
    add_node(q, node, matrix, &covered);
    return covered.box;
}

static geom_box fill_within(const geom_path *path, geom_matrix matrix, geom_fill_rule rule, geom_box box) {
    geom_box hull = geom_apply_to_box(matrix, path->hull);
    return geom_fill_bounds_within(path, matrix, rule, box,
                                   relative_tolerance * (hull.x1 - hull.x0 + hull.y1 - hull.y0));
}

/* The tightest box around what a clip's content covers of `box` (SVG 2 §8.10). */
static geom_box clip_within(query q, const scene_node *node, geom_matrix matrix, geom_box box) {
    geom_box tight = GEOM_NO_BOX;
    if (!node || !geom_box_exists(node->bounds) || !geom_box_exists(box) || !job_has_stack(q.job, ++q.depth))
        return tight;
    matrix = geom_then(node->to_parent, matrix);
    if (node->kind == SCENE_PATH)
        return fill_within(node->path.outline, matrix, node->path.style->rule, box);
    for (size_t i = 0; node->kind == SCENE_GLYPHS && i < node->glyphs.count; i++)
        tight = geom_box_union(tight, fill_within(node->glyphs.items[i].outline,
                                                  geom_then(node->glyphs.items[i].to_user, matrix),
                                                  GEOM_NONZERO, box));
    if (node->kind != SCENE_GROUP)
        return tight;
    /* Clips inside a clip count by their boxes, which are cached: following them could take exponential time.
     */
    for (const scene_clip *clip = scene_effects_of(node)->clip; clip; clip = clip->next)
        box = geom_box_intersect(box, coverage_of(q, clip->content, matrix));
    for (size_t i = 0; i < node->group.count && job_continue(q.job); i++)
        tight = geom_box_union(tight, clip_within(q, node->group.children[i], matrix, box));
    return tight;
}

static void add_group(query q, const scene_node *group, geom_matrix matrix, extent *out) {
    const scene_effects *effects = group->group.effects;
    const scene_filter *filter = effects && q.kind == LAYOUT_INK_BOX ? effects->filter : NULL;
    const scene_mask *mask = effects && q.kind == LAYOUT_INK_BOX ? effects->mask : NULL;
    const scene_clip *clip = effects && q.clipped ? effects->clip : NULL;
    if (!filter && !mask && !clip) {
        add_content(q, group, matrix, out);
        return;
    }
    extent content = {.box = GEOM_NO_BOX};
    add_content(q, group, filter ? GEOM_IDENTITY : matrix, &content);
    geom_box box = filter ? geom_apply_to_box(matrix, scene_filter_bounds(filter, content.box)) : content.box;
    for (; clip; clip = clip->next)
        box = q.kind == LAYOUT_INK_BOX ? geom_box_intersect(box, coverage_of(q, clip->content, matrix))
                                       : clip_within(q, clip->content, matrix, box);
    geom_box unmasked = GEOM_NO_BOX;
    for (const scene_mask *layer = mask; layer; layer = layer->above)
        unmasked = geom_box_union(unmasked, coverage_of(q, layer->content, matrix));
    add_box(q, mask ? geom_box_intersect(box, unmasked) : box, GEOM_IDENTITY, out);
}

static bool counts_in(const scene_node *node, layout_box_kind kind) {
    if (kind == LAYOUT_INK_BOX)
        return geom_box_exists(node->bounds);
    switch (node->role) {
    case SCENE_GEOMETRY: return true;
    case SCENE_DECORATION: return kind == LAYOUT_DECORATED_BOX;
    case SCENE_LETTERING: return kind != LAYOUT_OBJECT_BOX;
    case SCENE_INK_ONLY: break;
    }
    return false;
}

static void add_node(query q, const scene_node *node, geom_matrix matrix, extent *out) {

    if (!counts_in(node, q.kind) || !job_has_stack(q.job, ++q.depth))
        return;
    matrix = geom_then(node->to_parent, matrix);
    switch (node->kind) {
    case SCENE_GROUP: add_group(q, node, matrix, out); break;
    case SCENE_PATH:
        add_painted(q, node, node->path.outline, GEOM_IDENTITY, node->path.style, matrix, out);
        break;
    case SCENE_GLYPHS:
        for (size_t i = 0; i < node->glyphs.count; i++)
            add_painted(q, node, node->glyphs.items[i].outline, node->glyphs.items[i].to_user,
                        node->glyphs.style, matrix, out);
        break;
    case SCENE_IMAGE:
        add_box(q, (geom_box){0, 0, node->image.source->width, node->image.source->height}, matrix, out);
        break;
    }
}

geom_box layout_box(job_context *job, layout_boxes *boxes, const scene_node *node, geom_matrix matrix,
                    layout_box_kind kind, bool clipped) {
    extent all = {.box = GEOM_NO_BOX};
    boxes->memory.job = job;
    if (node)
        add_node((query){job, boxes, kind, clipped || kind == LAYOUT_INK_BOX, 0}, node, matrix, &all);
    if (!job_ok(job)) /* What was cached may be incomplete. */
        layout_boxes_release(boxes);
    return all.box;
}

geom_box layout_box_in(const layout_state *state, const scene_node *node, layout_box_kind kind) {
    return layout_box(state->job, &state->context->boxes, node, GEOM_IDENTITY, kind, false);
}

void layout_boxes_release(layout_boxes *boxes) {
    for (int kind = 0; kind < LAYOUT_BOX_KINDS; kind++) {
        map_release(&boxes->groups[kind][false]);
        map_release(&boxes->groups[kind][true]);
    }
    arena_release(&boxes->memory);
}
