/* basic.c: values that are a keyword, a number, a length or two, or strings. */
#include "lib/style/values/grammar.h"

bool css_syntax_keyword(css_reader *reader, scan_cursor *in, css_value *out) {
    return css_read_keyword(in, reader->keywords, &out->keyword);
}

bool css_syntax_number(css_reader *reader, scan_cursor *in, css_value *out) {
    return css_read_number(reader, in, &out->number) && out->number >= 0;
}

/* Is stored as a length in pixels, which has room for a keyword. */
bool css_syntax_integer(css_reader *reader, scan_cursor *in, css_value *out) {
    bool is_calculated = css_peek(*in).kind == CSS_TOKEN_FUNCTION;
    double number;
    if (!css_read_number(reader, in, &number))
        return css_read_keyword(in, reader->keywords, &out->length.keyword);
    out->length.px = floor(number + 0.5);
    return is_calculated || out->length.px == number;
}

bool css_syntax_alpha(css_reader *reader, scan_cursor *in, css_value *out) {
    if (!css_read_fraction(reader, in, &out->number))
        return false;
    scan_char(in, '.'); /* Graphviz writes "1.". */
    out->number = number_clamp(out->number, 0, 1);
    return true;
}

bool css_syntax_color(css_reader *reader, scan_cursor *in, css_value *out) {
    return css_read_color(reader, in, &out->color);
}

bool css_syntax_url(css_reader *reader, scan_cursor *in, css_value *out) {
    out->url = NULL;
    return css_take(in, "none") || css_read_url(reader, in, &out->url);
}

static bool read_length_or_keyword(css_reader *reader, scan_cursor *in, css_axis axis, unsigned rules,
                                   css_length *out) {
    *out = (css_length){0};
    return css_read_length(reader, in, axis, rules, out) ||
           css_read_keyword(in, reader->keywords, &out->keyword);
}

bool css_syntax_length(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_DIAGONAL, CSS_ANY_LENGTH, &out->length);
}

bool css_syntax_length_x(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_X, CSS_ANY_LENGTH, &out->length);
}

bool css_syntax_length_y(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_Y, CSS_ANY_LENGTH, &out->length);
}

bool css_syntax_extent(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, &out->length);
}

bool css_syntax_extent_x(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_X, CSS_NOT_NEGATIVE, &out->length);
}

bool css_syntax_extent_y(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_length_or_keyword(reader, in, CSS_AXIS_Y, CSS_NOT_NEGATIVE, &out->length);
}

bool css_syntax_position(css_reader *reader, scan_cursor *in, css_value *out) {
    return css_read_position(reader, in, &out->position);
}

bool css_syntax_display(css_reader *reader, scan_cursor *in, css_value *out) {
    static const css_keyword combined[][2] = {{CSS_BLOCK, CSS_INLINE},
                                              {CSS_FLOW_ROOT, CSS_INLINE_BLOCK},
                                              {CSS_FLEX, CSS_INLINE_FLEX},
                                              {CSS_GRID, CSS_INLINE_GRID},
                                              {CSS_TABLE, CSS_INLINE_TABLE}};
    if (!css_syntax_keyword(reader, in, out)) { /* Those of SVG 1.1, and old ones that browsers still know. */
        int index =
            css_take_word(in, "-webkit-flex -webkit-inline-flex run-in compact marker flow -webkit-box");
        out->keyword = index == 0 ? CSS_FLEX : index == 1 ? CSS_INLINE_FLEX : CSS_BLOCK;
        return index >= 0;
    }
    if (out->keyword == CSS_BLOCK || out->keyword == CSS_INLINE) {
        int inner = css_take_word(in, "flow flow-root flex grid table");
        if (inner >= 0)
            out->keyword = combined[inner][out->keyword == CSS_INLINE];
    }
    return true;
}

/* One value stands for both axes: content that is cut off along one is cut off along both. */
bool css_syntax_overflow(css_reader *reader, scan_cursor *in, css_value *out) {
    css_keyword second;
    if (!css_syntax_keyword(reader, in, out))
        return false;
    if (css_read_keyword(in, reader->keywords, &second) && out->keyword == CSS_VISIBLE)
        out->keyword = second;
    return true;
}

/* Computes to the scheme that is used, or to `normal`, which follows the reader's preference. */
bool css_syntax_color_scheme(css_reader *reader, scan_cursor *in, css_value *out) {
    bool has_light = false, has_dark = false, has_any = false;
    for (; css_peek(*in).kind == CSS_TOKEN_IDENT; has_any = true) {
        css_token word = css_next(in);
        has_light |= css_match(&word, "light") == 0;
        has_dark |= css_match(&word, "dark") == 0;
    }
    bool is_dark = has_dark && (!has_light || reader->store->environment.prefers_dark);
    out->keyword = is_dark ? CSS_DARK : has_light ? CSS_LIGHT : CSS_NORMAL;
    return has_any;
}

bool css_syntax_alignment(css_reader *reader, scan_cursor *in, css_value *out) {
    bool is_safe = css_take_word(in, "safe unsafe first") == 0;
    if (!css_syntax_keyword(reader, in, out))
        return false;
    if (is_safe && out->keyword == CSS_CENTER)
        out->keyword = CSS_SAFE_CENTER;
    return true;
}

bool css_syntax_line_width(css_reader *reader, scan_cursor *in, css_value *out) {
    int named = css_take_word(in, "thin medium thick");
    out->number = 1 + 2 * named;
    return named >= 0 || css_read_pixels(reader, in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, &out->number);
}

static bool read_pair(css_reader *reader, scan_cursor *in, unsigned rules, css_position *out) {
    if (!css_read_length(reader, in, CSS_AXIS_X, rules, &out->x))
        return false;
    if (!css_read_length(reader, in, CSS_AXIS_Y, rules, &out->y))
        out->y = out->x;
    return true;
}

bool css_syntax_corner(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_pair(reader, in, CSS_NOT_NEGATIVE, &out->position);
}

bool css_syntax_spacing(css_reader *reader, scan_cursor *in, css_value *out) {
    css_position pair;
    if (!read_pair(reader, in, CSS_NOT_NEGATIVE | CSS_NO_PERCENT, &pair))
        return false;
    out->size = (geom_size){pair.x.px, pair.y.px};
    return true;
}

static bool read_content_item(css_reader *reader, scan_cursor *in, void *out) {
    css_content_item *item = out;
    scan_cursor inside;
    item->names_attribute = css_take_function(in, "attr", &inside) == 0;
    if (!item->names_attribute)
        return css_read_string(reader, in, &item->text);
    css_token name = css_next(&inside);
    return name.kind == CSS_TOKEN_IDENT && css_at_end(inside) &&
           (item->text = css_intern_text(reader->store, &name));
}

/* What follows a slash is for speech (CSS Generated Content 3 §1.2). */
bool css_syntax_content(css_reader *reader, scan_cursor *in, css_value *out) {
    if (css_take(in, "normal none"))
        return true;
    css_content_item item;
    scan_cursor shown = css_until(in, "/");
    in->at = in->end;
    return (out->content.items = css_read_list(reader, &shown, CSS_BY_SPACES, read_content_item, &item,
                                               sizeof item, &out->content.count));
}
