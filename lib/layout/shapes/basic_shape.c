/* basic_shape.c: inset(), circle(), ellipse(), polygon() and path() (CSS Shapes 1 §3.1). */
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/effects/effects.h"

static geom_point resolve_position(css_position position, geom_rect box) {
    return (geom_point){css_resolve_length(position.x, box.width),
                        css_resolve_length(position.y, box.height)};
}

static void add_inset(geom_builder *builder, const css_shape *shape, geom_rect box) {
    geom_point near = resolve_position((css_position){shape->insets[3], shape->insets[0]}, box);
    geom_point far = resolve_position((css_position){shape->insets[1], shape->insets[2]}, box);
    geom_size radii[4];
    for (int i = 0; i < 4; i++) {
        geom_point corner = resolve_position(shape->corners[i], box);
        radii[i] = (geom_size){corner.x, corner.y};
    }
    geom_rect rect = {box.x + near.x, box.y + near.y, box.width - near.x - far.x,
                      box.height - near.y - far.y};
    if (rect.width > 0 && rect.height > 0)
        geom_add_rounded_rect(builder, rect, radii);
}

/* `a` and `b` are the distances to the sides that the keywords choose between. */
static double radius_of(css_length radius, double hundred_percent, double a, double b) {
    if (radius.keyword == CSS_FARTHEST_SIDE)
        return number_max(fabs(a), fabs(b));
    if (radius.keyword)
        return number_min(fabs(a), fabs(b));
    return number_max(css_resolve_length(radius, hundred_percent), 0);
}

static void add_round(geom_builder *builder, const css_shape *shape, geom_rect box) {
    geom_point centre = resolve_position(shape->centre, box);
    bool is_circle = shape->kind == CSS_SHAPE_CIRCLE;
    geom_size radii = {
        radius_of(shape->radii.x, box.width, centre.x, box.width - centre.x),
        radius_of(is_circle ? shape->radii.x : shape->radii.y, box.height, centre.y, box.height - centre.y)};
    if (is_circle)
        radii.width = radii.height =
            radius_of(shape->radii.x, hypot(box.width, box.height) / M_SQRT2, radii.width, radii.height);
    geom_add_ellipse(builder, geom_add(centre, (geom_point){box.x, box.y}), radii);
}

static void add_polygon(geom_builder *builder, css_length_list points, geom_rect box) {
    for (size_t i = 0; i + 1 < points.count; i += 2) {
        geom_point point = resolve_position((css_position){points.items[i], points.items[i + 1]}, box);
        (i == 0 ? geom_move_to : geom_line_to)(builder, geom_add(point, (geom_point){box.x, box.y}));
    }
    geom_close(builder);
}

static void add_path(geom_builder *builder, css_path_data data, geom_rect box) {
    geom_builder parsed = {.job = builder->job};
    geom_parse_path(&parsed, &(scan_cursor){data.text, data.text + data.length});
    geom_path path = geom_builder_view(&parsed);
    geom_add_path(builder, &path, geom_translation(box.x, box.y));
    geom_builder_release(&parsed);
}

const geom_path *layout_basic_shape(const layout_state *state, const css_shape *shape, geom_rect box) {
    if (!shape)
        return scene_rect_path(state->memory, box);
    geom_builder *builder = &state->context->builder;
    geom_builder_clear(builder);
    switch (shape->kind) {
    case CSS_SHAPE_INSET: add_inset(builder, shape, box); break;
    case CSS_SHAPE_CIRCLE:
    case CSS_SHAPE_ELLIPSE: add_round(builder, shape, box); break;
    case CSS_SHAPE_POLYGON: add_polygon(builder, shape->points, box); break;
    case CSS_SHAPE_PATH: add_path(builder, shape->path, box); break;
    }
    /* One rule can give a long outline to every element. */
    return layout_spend(state, BUDGET_BUILT_POINT, builder->points.count, state->document->root)
               ? geom_builder_finish(builder, state->memory)
               : NULL;
}
