/* pattern.c: patterns (SVG 2 §14.3). */
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"
#include "lib/layout/element.h"
#include "lib/layout/links.h"
#include "lib/layout/paint/paint_style.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

typedef struct layout_pattern { /* The attributes, from whichever template has each. */
    const layout_template *templates;
    const dom_node *holder; /* Of the content; may be NULL. */
    css_length x, y, width, height;
    bool tile_in_box_units, content_in_box_units, has_view_box, has_aspect;
    geom_rect view_box;
    geom_aspect aspect;
    const scene_pattern *last; /* Reused while unchanged, because painters cache by its address. */
} layout_pattern;

static bool has_content(const dom_node *element) {
    DOM_FOR_EACH_ELEMENT (child, element)
        if (child->tag != DOM_DESC && child->tag != DOM_TITLE && child->tag != DOM_METADATA)
            return true;
    return false;
}

static layout_pattern *read_pattern(const layout_state *state, const dom_node *element) {
    const layout_template *templates = layout_templates(state, element);
    layout_pattern *pattern = templates ? ARENA_NEW(state->scratch, layout_pattern) : NULL;
    if (!pattern)
        return NULL;
    pattern->templates = templates;
    pattern->aspect = GEOM_DEFAULT_ASPECT;
    layout_template_length(state, templates, "x", CSS_AXIS_X, &pattern->x);
    layout_template_length(state, templates, "y", CSS_AXIS_Y, &pattern->y);
    layout_template_length(state, templates, "width", CSS_AXIS_X, &pattern->width);
    layout_template_length(state, templates, "height", CSS_AXIS_Y, &pattern->height);
    pattern->tile_in_box_units =
        layout_template_keyword(state, templates, "patternUnits", LAYOUT_UNITS, LAYOUT_BOX_UNITS);
    pattern->content_in_box_units =
        layout_template_keyword(state, templates, "patternContentUnits", LAYOUT_UNITS, LAYOUT_USER_UNITS);
    for (const layout_template *t = templates; t; t = t->next) {
        if (!pattern->has_view_box)
            pattern->has_view_box = layout_view_box_attribute(state, t->element, &pattern->view_box);
        if (!pattern->has_aspect)
            pattern->has_aspect = layout_aspect_attribute(state, t->element, &pattern->aspect);
        if (!pattern->holder && has_content(t->element))
            pattern->holder = t->element;
    }
    return pattern;
}

static geom_rect tile_of(const layout_state *state, const layout_pattern *pattern, geom_rect bbox) {
    const geom_rect *units = pattern->tile_in_box_units ? &bbox : NULL;
    return (geom_rect){layout_length_in(state, pattern->x, CSS_AXIS_X, units) + (units ? bbox.x : 0),
                       layout_length_in(state, pattern->y, CSS_AXIS_Y, units) + (units ? bbox.y : 0),
                       layout_length_in(state, pattern->width, CSS_AXIS_X, units),
                       layout_length_in(state, pattern->height, CSS_AXIS_Y, units)};
}

static geom_matrix content_to_tile(const layout_pattern *pattern, geom_rect tile, geom_rect bbox) {
    if (!pattern->has_view_box)
        return pattern->content_in_box_units ? geom_scaling(bbox.width, bbox.height) : GEOM_IDENTITY;
    if (!geom_box_has_area(geom_box_of(pattern->view_box)))
        return geom_scaling(0, 0);
    return geom_fit_view_box(pattern->view_box, (geom_rect){0, 0, tile.width, tile.height}, pattern->aspect);
}

static const scene_pattern *keep(const layout_state *state, layout_pattern *pattern, scene_pattern made) {
    const scene_pattern *last = pattern->last;
    if (!last || last->tile.width != made.tile.width || last->tile.height != made.tile.height ||
        memcmp(last->content, made.content, sizeof *made.content) != 0)
        pattern->last = arena_copy(state->memory, &made, 1, sizeof made);
    return pattern->last;
}

bool layout_pattern_paint(const layout_state *state, const dom_node *element, geom_box bbox,
                          scene_paint *out) {
    layout_memo *memo = layout_memo_of(state, element);
    layout_pattern *pattern = memo->resource.pattern
                                  ? memo->resource.pattern
                                  : (memo->resource.pattern = read_pattern(state, element));
    if (!pattern || !pattern->holder)
        return false;
    geom_rect box = geom_rect_of(bbox), tile = tile_of(state, pattern, box);
    geom_matrix to_tile = content_to_tile(pattern, tile, box), inverse;
    geom_matrix to_user =
        geom_then(geom_translation(tile.x, tile.y), layout_template_transform(state, pattern->templates));
    if (!(tile.width > 0 && tile.height > 0) || !isfinite(tile.width + tile.height) ||
        (pattern->tile_in_box_units && !geom_box_has_area(bbox)) || !geom_invert(to_user, &inverse) ||
        !geom_invert(to_tile, &inverse) || !layout_enter(state, pattern->holder))
        return false;

    layout_state inner = layout_resource_state(state, pattern->holder, geom_then(to_tile, to_user));
    scene_node *content =
        layout_shared(&inner, pattern->holder, layout_style_of(&inner, pattern->holder), layout_children);
    layout_leave(state, pattern->holder);

    *out = (scene_paint){.kind = SCENE_NO_PAINT};
    if (!scene_transform(content, to_tile) || !geom_box_exists(content->bounds))
        return true;
    scene_paint paint = {.kind = SCENE_PATTERN,
                         .color.alpha = 1,
                         .pattern = keep(state, pattern, (scene_pattern){{tile.width, tile.height}, content}),
                         .to_user = arena_copy(state->memory, &to_user, 1, sizeof to_user)};
    if (paint.pattern && paint.to_user)
        *out = paint;
    return true;
}
