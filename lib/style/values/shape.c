/* shape.c: basic shapes (CSS Shapes 1 §3), path() and the `clip` rectangle. */
#include "lib/style/values/grammar.h"

static css_axis axis_of_side(size_t side) {
    return side % 2 ? CSS_AXIS_X : CSS_AXIS_Y;
}

static bool read_path_string(css_reader *reader, scan_cursor *in, css_path_data *out) {
    if (!css_read_string(reader, in, &out->text))
        return false;
    out->length = strlen(out->text);
    return true;
}

bool css_syntax_path_data(css_reader *reader, scan_cursor *in, css_value *out) {
    scan_cursor inside;
    out->path = (css_path_data){0};
    return css_take(in, "none") || (css_take_function(in, "path", &inside) == 0 &&
                                    read_path_string(reader, &inside, &out->path) && css_at_end(inside));
}

static bool read_sides(css_reader *reader, scan_cursor *in, unsigned rules, css_length sides[4]) {
    size_t count = 0;
    while (count < 4 && css_read_length(reader, in, axis_of_side(count), rules, &sides[count]))
        count++;
    for (size_t side = count; count && side < 4; side++)
        sides[side] = sides[css_side_value(side, count)];
    return count > 0;
}

static bool read_rounding(css_reader *reader, scan_cursor *in, css_shape *shape) {
    css_length across[4], down[4];
    if (!css_take(in, "round"))
        return true;
    if (!read_sides(reader, in, CSS_NOT_NEGATIVE, across))
        return false;
    bool is_elliptical = css_take_symbol(in, '/');
    if (is_elliptical && !read_sides(reader, in, CSS_NOT_NEGATIVE, down))
        return false;
    for (size_t i = 0; i < 4; i++)
        shape->corners[i] = (css_position){across[i], is_elliptical ? down[i] : across[i]};
    return true;
}

static bool read_inset(css_reader *reader, scan_cursor *in, css_shape *shape) {
    return read_sides(reader, in, CSS_ANY_LENGTH, shape->insets) && read_rounding(reader, in, shape);
}

static bool read_rect(css_reader *reader, scan_cursor *in, css_shape *shape) {
    for (size_t side = 0; side < 4; side++) {
        css_length edge;
        if (css_take(in, "auto"))
            continue;
        if (!css_read_length(reader, in, axis_of_side(side), CSS_ANY_LENGTH, &edge))
            return false;
        shape->insets[side] =
            side == 1 || side == 2 ? css_add_lengths(reader, css_percent(100), edge, -1) : edge;
    }
    return read_rounding(reader, in, shape);
}

static bool read_xywh(css_reader *reader, scan_cursor *in, css_shape *shape) {
    css_length v[4];
    for (size_t i = 0; i < 4; i++)
        if (!css_read_length(reader, in, axis_of_side(i + 1), i < 2 ? CSS_ANY_LENGTH : CSS_NOT_NEGATIVE,
                             &v[i]))
            return false;
    shape->insets[0] = v[1];
    shape->insets[1] = css_add_lengths(reader, css_percent(100), css_add_lengths(reader, v[0], v[2], 1), -1);
    shape->insets[2] = css_add_lengths(reader, css_percent(100), css_add_lengths(reader, v[1], v[3], 1), -1);
    shape->insets[3] = v[0];
    return read_rounding(reader, in, shape);
}

static bool read_radius(css_reader *reader, scan_cursor *in, css_axis axis, css_length *out) {
    *out = (css_length)CSS_WORD(CSS_CLOSEST_SIDE);
    return css_read_keyword(in, "closest-side farthest-side", &out->keyword) ||
           css_read_length(reader, in, axis, CSS_NOT_NEGATIVE, out);
}

static bool read_centre(css_reader *reader, scan_cursor *in, css_shape *shape) {
    shape->centre = (css_position){css_percent(50), css_percent(50)};
    return !css_take(in, "at") || css_read_position(reader, in, &shape->centre);
}

static bool read_circle(css_reader *reader, scan_cursor *in, css_shape *shape) {
    shape->kind = CSS_SHAPE_CIRCLE;
    read_radius(reader, in, CSS_AXIS_DIAGONAL, &shape->radii.x);
    return read_centre(reader, in, shape);
}

static bool read_ellipse(css_reader *reader, scan_cursor *in, css_shape *shape) {
    shape->kind = CSS_SHAPE_ELLIPSE;
    bool has_radii = read_radius(reader, in, CSS_AXIS_X, &shape->radii.x);
    return read_radius(reader, in, CSS_AXIS_Y, &shape->radii.y) == has_radii &&
           read_centre(reader, in, shape);
}

static bool read_fill_rule(scan_cursor *in, css_shape *shape) {
    int rule = css_take_word(in, "nonzero evenodd");
    shape->rule = rule == 1 ? GEOM_EVENODD : GEOM_NONZERO;
    return rule < 0 || css_take_symbol(in, ',');
}

static bool read_vertex(css_reader *reader, scan_cursor *in, void *item) {
    css_length *xy = item;
    return css_read_length(reader, in, CSS_AXIS_X, CSS_ANY_LENGTH, &xy[0]) &&
           css_read_length(reader, in, CSS_AXIS_Y, CSS_ANY_LENGTH, &xy[1]);
}

static bool read_polygon(css_reader *reader, scan_cursor *in, css_shape *shape) {
    css_length vertex[2];
    size_t count = 0;
    shape->kind = CSS_SHAPE_POLYGON;
    if (read_fill_rule(in, shape))
        shape->points.items =
            css_read_list(reader, in, CSS_BY_COMMAS, read_vertex, vertex, sizeof vertex, &count);
    shape->points.count = 2 * count;
    return count > 0;
}

static bool read_path(css_reader *reader, scan_cursor *in, css_shape *shape) {
    shape->kind = CSS_SHAPE_PATH;
    return read_fill_rule(in, shape) && read_path_string(reader, in, &shape->path);
}

static bool read_reference_box(scan_cursor *in, css_keyword *out) {
    return css_read_keyword(in, "fill-box stroke-box view-box content-box padding-box border-box margin-box",
                            out);
}

bool css_syntax_clip_path(css_reader *reader, scan_cursor *in, css_value *out) {
    static bool (*const readers[])(css_reader *, scan_cursor *, css_shape *) = {
        read_inset, read_rect, read_xywh, read_circle, read_ellipse, read_polygon, read_path};
    css_clip_path *clip = &out->clip_path;
    *clip = (css_clip_path){0};
    if (css_take(in, "none auto") || css_read_url(reader, in, &clip->url))
        return true;
    bool has_box = read_reference_box(in, &clip->box);
    scan_cursor inside;
    int index = css_take_function(in, "inset rect xywh circle ellipse polygon path", &inside);
    if (index < 0)
        return has_box;
    css_shape shape = {0};
    if (!readers[index](reader, &inside, &shape) || !css_at_end(inside))
        return false;
    if (!has_box)
        read_reference_box(in, &clip->box);
    return (clip->shape = css_intern(reader->store, &shape, sizeof shape));
}

bool css_syntax_clip_rect(css_reader *reader, scan_cursor *in, css_value *out) {
    css_clip_rect rect = {0};
    scan_cursor inside;
    out->clip_rect = NULL;
    if (css_take_function(in, "rect", &inside) < 0)
        return css_take(in, "auto");
    for (size_t side = 0; side < 4; side++) {
        if (side)
            css_take_symbol(&inside, ',');
        if (!css_read_keyword(&inside, "auto", &rect.edges[side].keyword) &&
            !css_read_length(reader, &inside, axis_of_side(side), CSS_NO_PERCENT, &rect.edges[side]))
            return false;
    }
    return css_at_end(inside) && (out->clip_rect = css_intern(reader->store, &rect, sizeof rect));
}
