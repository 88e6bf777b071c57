/* outline.c: the equivalent path of each shape (SVG 2 §9, §10). */
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/element.h"

enum { POINTS_BETWEEN_CHECKS = 1 << 12 };

bool layout_is_shape(const dom_node *element) {
    switch (element->tag) {
    case DOM_PATH:
    case DOM_RECT:
    case DOM_CIRCLE:
    case DOM_ELLIPSE:
    case DOM_LINE:
    case DOM_POLYLINE:
    case DOM_POLYGON: return true;
    default: return false;
    }
}

static double extent(const layout_state *state, css_length length, css_axis axis) {
    return number_max(layout_length(state, length, axis), 0);
}

/* A radius that is `auto` takes the other's value. */
static geom_size radii_of(const layout_state *state, const css_style *style) {
    double rx = extent(state, style->rx, CSS_AXIS_X), ry = extent(state, style->ry, CSS_AXIS_Y);
    return (geom_size){style->rx.keyword ? ry : rx, style->ry.keyword ? rx : ry};
}

static geom_point centre_of(const layout_state *state, const css_style *style) {
    return (geom_point){layout_length(state, style->cx, CSS_AXIS_X),
                        layout_length(state, style->cy, CSS_AXIS_Y)};
}

static void add_rect(geom_builder *builder, const layout_state *state, const css_style *style) {
    geom_rect rect = {layout_length(state, style->x, CSS_AXIS_X), layout_length(state, style->y, CSS_AXIS_Y),
                      extent(state, style->width, CSS_AXIS_X), extent(state, style->height, CSS_AXIS_Y)};
    geom_size radii = radii_of(state, style);
    radii = (geom_size){number_min(radii.width, rect.width / 2), number_min(radii.height, rect.height / 2)};
    if (radii.width > 0 && radii.height > 0)
        geom_add_rounded_rect(builder, rect, (geom_size[]){radii, radii, radii, radii});
    else
        geom_add_rect(builder, rect);
}

static geom_point point_of(const layout_state *state, const dom_node *element, const css_style *style,
                           const char *x_name, const char *y_name) {
    css_length x = {0}, y = {0};
    layout_length_attribute(state, element, style, x_name, CSS_AXIS_X, &x);
    layout_length_attribute(state, element, style, y_name, CSS_AXIS_Y, &y);
    return (geom_point){layout_length(state, x, CSS_AXIS_X), layout_length(state, y, CSS_AXIS_Y)};
}

static void add_points(geom_builder *builder, const layout_state *state, const dom_node *element,
                       scan_cursor text) {
    scan_spaces(&text);
    for (size_t count = 0; text.at < text.end; count++) {
        if (count % POINTS_BETWEEN_CHECKS == 0 && !job_continue(state->job))
            return;
        double pair[2];
        if (scan_numbers(&text, pair, 2) < 2) {
            job_warn(state->job, dom_place(element), "the points of <%s> are drawn up to an error in them",
                     element->name->local);
            break;
        }
        (count == 0 ? geom_move_to : geom_line_to)(builder, (geom_point){pair[0], pair[1]});
        scan_separator(&text);
    }
    if (element->tag == DOM_POLYGON)
        geom_close(builder);
}

static void add_path_data(geom_builder *builder, const layout_state *state, const dom_node *element,
                          scan_cursor text) {
    if (!geom_parse_path(builder, &text))
        job_warn(state->job, dom_place(element), "the path is drawn up to an error in its data, at \"%.*s\"",
                 (int)(scan_length(text) < 20 ? scan_length(text) : 20), text.at);
}

/* The source text that fully determines the outline: `d` or `points`. Empty for other shapes. */
static scan_cursor data_of(const layout_state *state, const dom_node *element, const css_style *style) {
    if (element->tag == DOM_PATH && style->d.text)
        return (scan_cursor){style->d.text, style->d.text + style->d.length};
    bool has_points = element->tag == DOM_POLYGON || element->tag == DOM_POLYLINE;
    const dom_attribute *points =
        has_points ? dom_find_in(layout_attributes(state, element), DOM_NS_NONE, "points") : NULL;
    return points ? (scan_cursor){points->value, points->value + points->length} : (scan_cursor){0};
}

static void add_shape(geom_builder *builder, const layout_state *state, const dom_node *element,
                      const css_style *style, scan_cursor data) {
    if (data.at) {
        (element->tag == DOM_PATH ? add_path_data : add_points)(builder, state, element, data);
    } else if (element->tag == DOM_RECT) {
        add_rect(builder, state, style);
    } else if (element->tag == DOM_CIRCLE) {
        double radius = extent(state, style->r, CSS_AXIS_DIAGONAL);
        geom_add_ellipse(builder, centre_of(state, style), (geom_size){radius, radius});
    } else if (element->tag == DOM_ELLIPSE) {
        geom_add_ellipse(builder, centre_of(state, style), radii_of(state, style));
    } else if (element->tag == DOM_LINE) {
        geom_move_to(builder, point_of(state, element, style, "x1", "y1"));
        geom_line_to(builder, point_of(state, element, style, "x2", "y2"));
    }
}

static bool has_same_points(const geom_path *path, const geom_builder *builder) {
    return path && path->point_count == builder->points.count && path->point_count > 0 &&
           memcmp(path->points, builder->points.items, path->point_count * sizeof *path->points) == 0;
}

const geom_path *layout_shape_outline(const layout_state *state, const dom_node *element,
                                      const css_style *style) {
    if (!layout_is_shape(element))
        return NULL;
    layout_memo *memo = layout_memo_of(state, element);
    scan_cursor data = data_of(state, element, style);
    if (data.at && data.at == memo->path.data)
        return memo->path.outline;

    geom_builder *builder = &state->context->builder;
    geom_builder_clear(builder);
    add_shape(builder, state, element, style, data);
    state->context->point_count += data.at ? builder->points.count : 0;
    if (!budget_may_have(state->job, BUDGET_POINTS, state->context->point_count, dom_place(element)))
        return NULL;
    if (data.at || !has_same_points(memo->path.outline, builder))
        memo->path.outline = geom_builder_finish(builder, state->memory);
    memo->path.data = data.at;
    return memo->path.outline;
}
