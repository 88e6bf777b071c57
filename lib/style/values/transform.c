/* transform.c: the transform properties (CSS Transforms 1 and 2). The attribute's grammar is in
 * lib/geom. */
#include "lib/style/values/grammar.h"

enum { PERCENT_OFFSET = 3 }; /* Index of a translation's percentages in `values`. */

typedef struct {
    const char *name;
    geom_transform_kind kind;
    uint8_t first, least, most; /* Where its arguments go, and how many it takes. */
    uint8_t axis;               /* For rotateX() and the like: the index of the axis component set to 1. */
} transform_function;

static const transform_function functions[] = {
    {"matrix", GEOM_MATRIX, 0, 6, 6, 0},
    {"translate", GEOM_TRANSLATE, 0, 1, 2, 0},
    {"translateX", GEOM_TRANSLATE, 0, 1, 1, 0},
    {"translateY", GEOM_TRANSLATE, 1, 1, 1, 0},
    {"translateZ", GEOM_TRANSLATE, 2, 1, 1, 0},
    {"translate3d", GEOM_TRANSLATE, 0, 3, 3, 0},
    {"scale", GEOM_SCALE, 0, 1, 2, 0},
    {"scaleX", GEOM_SCALE, 0, 1, 1, 0},
    {"scaleY", GEOM_SCALE, 1, 1, 1, 0},
    {"scaleZ", GEOM_SCALE, 2, 1, 1, 0},
    {"scale3d", GEOM_SCALE, 0, 3, 3, 0},
    {"rotate", GEOM_ROTATE, 0, 1, 1, 0},
    {"rotateX", GEOM_ROTATE_3D, 0, 1, 1, 1},
    {"rotateY", GEOM_ROTATE_3D, 0, 1, 1, 2},
    {"rotateZ", GEOM_ROTATE, 0, 1, 1, 0},
    {"rotate3d", GEOM_ROTATE_3D, 1, 4, 4, 0},
    {"skew", GEOM_SKEW, 0, 1, 2, 0},
    {"skewX", GEOM_SKEW_X, 0, 1, 1, 0},
    {"skewY", GEOM_SKEW_Y, 0, 1, 1, 0},
    {"perspective", GEOM_PERSPECTIVE, 0, 1, 1, 0},
    {"matrix3d", GEOM_MATRIX_3D, 0, 16, 16, 0},
};

static bool read_offset(css_reader *reader, scan_cursor *in, size_t slot, double *values) {
    css_length length;
    if (slot == 2)
        return css_read_pixels(reader, in, CSS_AXIS_DIAGONAL, CSS_WITH_UNIT, &values[slot]);
    if (!css_read_length(reader, in, slot ? CSS_AXIS_Y : CSS_AXIS_X, CSS_WITH_UNIT, &length) || length.calc)
        return false;
    values[slot] = length.px;
    values[slot + PERCENT_OFFSET] = length.percent;
    return true;
}

static bool read_argument(css_reader *reader, scan_cursor *in, size_t slot, geom_transform *out) {
    double *value = &out->values[slot];
    switch (out->kind) {
    case GEOM_MATRIX:
    case GEOM_MATRIX_3D: return css_read_number(reader, in, value);
    case GEOM_TRANSLATE: return read_offset(reader, in, slot, out->values);
    case GEOM_SCALE: return css_read_fraction(reader, in, value);
    case GEOM_ROTATE_3D: /* rotate3d() has its angle last. */
        return slot % 4 ? css_read_number(reader, in, value) : css_read_angle(reader, in, out->values);
    case GEOM_PERSPECTIVE:
        if (css_take(in, "none"))
            return true;
        if (!css_read_pixels(reader, in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE | CSS_WITH_UNIT, value))
            return false;
        *value = number_max(*value, 1);
        return true;
    default: return css_read_angle(reader, in, value);
    }
}

static bool read_arguments(css_reader *reader, scan_cursor *in, const transform_function *function,
                           bool has_commas, geom_transform *out) {
    out->kind = function->kind;
    if (function->kind == GEOM_SCALE)
        out->values[0] = out->values[1] = out->values[2] = 1;
    if (function->axis)
        out->values[function->axis] = 1;
    size_t count = 0;
    do {
        if (count == function->most || !read_argument(reader, in, function->first + count++, out))
            return false;
    } while (has_commas ? css_take_symbol(in, ',') : !css_at_end(*in));
    if (function->kind == GEOM_SCALE && function->most > 1 && count == 1)
        out->values[1] = out->values[0];
    return count >= function->least && css_at_end(*in);
}

static bool read_function(css_reader *reader, scan_cursor *in, void *transform) {
    css_token token = css_next(in);
    for (size_t i = 0; token.kind == CSS_TOKEN_FUNCTION && i < COUNT_OF(functions); i++)
        if (css_match(&token, functions[i].name) == 0)
            return read_arguments(reader, &token.inside, &functions[i], true, transform);
    return false;
}

static bool read_transform(css_reader *reader, scan_cursor *in, css_item_reader *read, css_transform *out) {
    geom_transform item;
    *out = (css_transform){.is_given = true};
    return css_take(in, "none") || (out->list.items = css_read_list(reader, in, CSS_BY_SPACES, read, &item,
                                                                    sizeof item, &out->list.count));
}

bool css_syntax_transform(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_transform(reader, in, read_function, &out->transform);
}

static bool read_translation(css_reader *reader, scan_cursor *in, void *transform) {
    return read_arguments(reader, in, &(transform_function){"", GEOM_TRANSLATE, 0, 1, 3, 0}, false,
                          transform);
}

bool css_syntax_translate(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_transform(reader, in, read_translation, &out->transform);
}

static bool read_scale(css_reader *reader, scan_cursor *in, void *transform) {
    return read_arguments(reader, in, &(transform_function){"", GEOM_SCALE, 0, 1, 3, 0}, false, transform);
}

bool css_syntax_scale(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_transform(reader, in, read_scale, &out->transform);
}

static bool read_rotation(css_reader *reader, scan_cursor *in, void *item) {
    geom_transform *rotation = item;
    double *axis = rotation->values + 1;
    css_quantity angle;
    bool has_angle = css_read_quantity(reader, in, CSS_TYPE_ANGLE, &angle);
    int named = css_take_word(in, "x y z");
    rotation->kind = GEOM_ROTATE_3D;
    if (named == 0 || named == 1)
        axis[named] = 1;
    else if (named == 2 || !css_read_number(reader, in, &axis[0]))
        rotation->kind = GEOM_ROTATE;
    else if (!css_read_number(reader, in, &axis[1]) || !css_read_number(reader, in, &axis[2]))
        return false;
    if (!has_angle && !css_read_quantity(reader, in, CSS_TYPE_ANGLE, &angle))
        return false;
    rotation->values[0] = angle.amount.px;
    return css_at_end(*in);
}

bool css_syntax_rotate(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_transform(reader, in, read_rotation, &out->transform);
}

bool css_syntax_depth(css_reader *reader, scan_cursor *in, css_value *out) {
    return css_read_pixels(reader, in, CSS_AXIS_DIAGONAL, CSS_ANY_LENGTH, &out->number);
}
