/* paint.c: paint, strokes, vector effects, shadows and filter functions. */
#include "lib/style/values/grammar.h"

static bool read_plain_paint(css_reader *reader, scan_cursor *in, css_paint *out) {
    scan_cursor unused;
    if (css_take(in, "none")) {
        out->kind = CSS_NONE;
        return true;
    }
    if (!css_read_color(reader, in, &out->color))
        return false;
    out->kind = CSS_COLOR;
    css_take_function(in, "icc-color", &unused); /* SVG 1.1 §11.2 lets the sRGB colour stand for it. */
    return true;
}

bool css_syntax_paint(css_reader *reader, scan_cursor *in, css_value *out) {
    out->paint = (css_paint){.kind = CSS_NONE};
    if (read_plain_paint(reader, in, &out->paint))
        return true;
    if (!css_read_url(reader, in, &out->paint.url))
        return css_read_keyword(in, "context-fill context-stroke", &out->paint.kind);
    read_plain_paint(reader, in, &out->paint);
    return true;
}

/* Only a negative limit is invalid (SVG 2 §13.5.5). One below 1 cuts every miter off, as 1 does. */
bool css_syntax_miter_limit(css_reader *reader, scan_cursor *in, css_value *out) {
    if (!css_syntax_number(reader, in, out))
        return false;
    out->number = number_max(out->number, 1);
    return true;
}

static bool read_dash(css_reader *reader, scan_cursor *in, void *dash) {
    return css_read_length(reader, in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, dash);
}

bool css_syntax_dashes(css_reader *reader, scan_cursor *in, css_value *out) {
    css_length dash;
    css_length_list *list = &out->lengths;
    *list = (css_length_list){0};
    return css_take(in, "none") || (list->items = css_read_list(reader, in, CSS_BY_EITHER, read_dash, &dash,
                                                                sizeof dash, &list->count));
}

bool css_syntax_paint_order(css_reader *reader, scan_cursor *in, css_value *out) {
    (void)reader;
    unsigned named = 0, count = 0;
    bool is_normal = css_take(in, "normal");
    for (int layer; !is_normal && (layer = css_take_word(in, "fill stroke markers")) >= 0;) {
        if (named >> layer & 1)
            return false;
        named |= 1u << layer;
        out->paint_order.layers[count++] = (css_paint_layer)layer;
    }
    for (unsigned layer = CSS_PAINT_FILL; layer <= CSS_PAINT_MARKERS; layer++)
        if (!(named >> layer & 1))
            out->paint_order.layers[count++] = (css_paint_layer)layer;
    return is_normal || named;
}

/* SVG 2 §8.13. The grammar lets an effect be repeated. */
bool css_syntax_vector_effect(css_reader *reader, scan_cursor *in, css_value *out) {
    (void)reader;
    css_vector_effect *effect = &out->vector_effect;
    bool *const flags[] = {&effect->non_scaling_stroke, &effect->non_scaling_size, &effect->non_rotation,
                           &effect->fixed_position};
    *effect = (css_vector_effect){0};
    if (css_take(in, "none"))
        return true;
    bool has_any = false;
    for (int i;
         (i = css_take_word(in, "non-scaling-stroke non-scaling-size non-rotation fixed-position")) >= 0;)
        has_any = *flags[i] = true;
    css_read_keyword(in, "viewport screen", &effect->host);
    return has_any;
}

bool css_syntax_image_rendering(css_reader *reader, scan_cursor *in, css_value *out) {
    out->keyword = CSS_CRISP_EDGES;
    return css_syntax_keyword(reader, in, out) ||
           css_take(in, "-moz-crisp-edges -o-crisp-edges -webkit-optimize-contrast optimize-contrast");
}

static bool read_shadow_offsets(css_reader *reader, scan_cursor *in, bool is_of_box, css_shadow *out) {
    scan_cursor rest = *in;
    if (!css_read_pixels(reader, &rest, CSS_AXIS_X, CSS_ANY_LENGTH, &out->dx) ||
        !css_read_pixels(reader, &rest, CSS_AXIS_Y, CSS_ANY_LENGTH, &out->dy))
        return false;
    if (css_read_pixels(reader, &rest, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, &out->blur) && is_of_box)
        css_read_pixels(reader, &rest, CSS_AXIS_DIAGONAL, CSS_ANY_LENGTH, &out->spread);
    *in = rest;
    return true;
}

static bool read_shadow(css_reader *reader, scan_cursor *in, bool is_of_box, css_shadow *out) {
    bool has_offsets = false, has_color = false;
    out->color.is_current = true;
    for (;;) {
        if (!has_offsets && read_shadow_offsets(reader, in, is_of_box, out))
            has_offsets = true;
        else if (is_of_box && !out->is_inset && css_take(in, "inset"))
            out->is_inset = true;
        else if (!has_color && css_read_color(reader, in, &out->color))
            has_color = true;
        else
            return has_offsets;
    }
}

static bool read_text_shadow(css_reader *reader, scan_cursor *in, void *shadow) {
    return read_shadow(reader, in, false, shadow);
}

static bool read_box_shadow(css_reader *reader, scan_cursor *in, void *shadow) {
    return read_shadow(reader, in, true, shadow);
}

static bool read_shadows(css_reader *reader, scan_cursor *in, css_item_reader *read, css_shadow_list *list) {
    css_shadow shadow;
    *list = (css_shadow_list){0};
    return css_take(in, "none") || (list->items = css_read_list(reader, in, CSS_BY_COMMAS, read, &shadow,
                                                                sizeof shadow, &list->count));
}

bool css_syntax_shadows(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_shadows(reader, in, read_text_shadow, &out->shadows);
}

bool css_syntax_box_shadows(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_shadows(reader, in, read_box_shadow, &out->shadows);
}

/* Filter Effects 1 §6.1. */
static bool read_filter_arguments(css_reader *reader, scan_cursor in, css_filter *filter) {
    switch (filter->kind) {
    case CSS_FILTER_DROP_SHADOW: return read_shadow(reader, &in, false, &filter->shadow) && css_at_end(in);
    case CSS_FILTER_BLUR:
        css_read_pixels(reader, &in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, &filter->amount);
        break;
    case CSS_FILTER_HUE_ROTATE: css_read_angle(reader, &in, &filter->amount); break;
    default:
        filter->amount = 1;
        css_read_fraction(reader, &in, &filter->amount);
        if (filter->amount < 0)
            return false;
        if (filter->kind != CSS_FILTER_BRIGHTNESS && filter->kind != CSS_FILTER_CONTRAST &&
            filter->kind != CSS_FILTER_SATURATE)
            filter->amount = number_min(filter->amount, 1);
    }
    return css_at_end(in);
}

static bool read_filter(css_reader *reader, scan_cursor *in, void *item) {
    css_filter *filter = item;
    scan_cursor arguments;
    int index = css_take_function(
        in, "blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia",
        &arguments);
    if (index < 0)
        return css_read_url(reader, in, &filter->url);
    filter->kind = (unsigned)(CSS_FILTER_BLUR + index);
    return read_filter_arguments(reader, arguments, filter);
}

bool css_syntax_filters(css_reader *reader, scan_cursor *in, css_value *out) {
    css_filter filter;
    css_filter_list *list = &out->filters;
    *list = (css_filter_list){0};
    return css_take(in, "none") || (list->items = css_read_list(reader, in, CSS_BY_SPACES, read_filter,
                                                                &filter, sizeof filter, &list->count));
}
