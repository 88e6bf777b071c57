/* units.c: what each unit is worth (CSS Values 4 §6, §7). */
#include "lib/style/property_table.h"

#define NORMAL_LINE_HEIGHT 1.2
#define USUAL_CAP_HEIGHT 0.7

static double inch(const css_reader *reader) {
    geom_point dpi = reader->store->environment.dpi;
    if (reader->axis == CSS_AXIS_X || dpi.x == dpi.y)
        return dpi.x;
    return reader->axis == CSS_AXIS_Y ? dpi.y : hypot(dpi.x, dpi.y) / M_SQRT2;
}

static bool absolute_unit(const css_reader *reader, scan_cursor unit, double *pixels) {
    static const double per_inch[] = {0, 72, 25.4, 2.54, 1, 6, 101.6};
    int index = scan_keyword_any_case(unit, "px pt mm cm in pc q");
    if (index >= 0)
        *pixels = index == 0 ? 1 : inch(reader) / per_inch[index];
    return index >= 0;
}

static css_font_units measure_font(const css_reader *reader, const css_text *font) {
    const css_environment *environment = &reader->store->environment;
    css_font_units units;
    if (!reader->guesses_font_units && environment->font_units &&
        environment->font_units(environment->user, font, &units))
        return units;
    return (css_font_units){font->font_size / 2, font->font_size / 2, font->font_size * USUAL_CAP_HEIGHT};
}

static double line_height(const css_text *font) {
    css_line_height height = font->line_height;
    if (height.kind == CSS_LINE_PIXELS)
        return height.value;
    return font->font_size * (height.kind == CSS_LINE_FACTOR ? height.value : NORMAL_LINE_HEIGHT);
}

static bool font_unit(css_reader *reader, scan_cursor unit, double *pixels) {
    enum { EM, IC, EX, CH, CAP, LH };
    bool is_of_root = scan_word_any_case(&unit, "r");
    const css_text *font = is_of_root && reader->store->root_font ? reader->store->root_font : reader->font;
    switch (scan_keyword_any_case(unit, "em ic ex ch cap lh")) {
    case EM:
    case IC: *pixels = font->font_size; break;
    case EX: *pixels = measure_font(reader, font).x_height; break;
    case CH: *pixels = measure_font(reader, font).zero_advance; break;
    case CAP: *pixels = measure_font(reader, font).cap_height; break;
    case LH: *pixels = line_height(font); break;
    default: return false;
    }
    reader->is_relative = true;
    return true;
}

/* The small, large and dynamic viewports are one here, and stand in for query containers too. */
static bool screen_unit(css_reader *reader, scan_cursor unit, double *pixels) {
    if (!scan_word_any_case(&unit, "v") && !scan_word_any_case(&unit, "sv") &&
        !scan_word_any_case(&unit, "lv") && !scan_word_any_case(&unit, "dv") &&
        !scan_word_any_case(&unit, "cq"))
        return false;
    int index = scan_keyword_any_case(unit, "w i h b min max");
    if (index < 0)
        return false;
    double width = reader->store->environment.screen.width, height = reader->store->environment.screen.height;
    const double sizes[] = {
        width, width, height, height, number_min(width, height), number_max(width, height)};
    *pixels = sizes[index] / 100;
    reader->is_relative = reader->measures_screen = true;
    return true;
}

bool css_convert_unit(css_reader *reader, const css_token *token, css_quantity *out) {
    static const double degrees[] = {1, 0.9, 180 / M_PI, 360}, dots_per_pixel[] = {1, 1, 1 / 96.0, 2.54 / 96};
    char buffer[CSS_WORD_SIZE];
    scan_cursor unit = css_word(token, buffer);
    double pixels;
    if (absolute_unit(reader, unit, &pixels) || font_unit(reader, unit, &pixels) ||
        screen_unit(reader, unit, &pixels)) {
        *out = (css_quantity){.type = CSS_TYPE_LENGTH, .amount.px = token->number * pixels};
        return true;
    }
    int angle = scan_keyword_any_case(unit, "deg grad rad turn");
    int resolution = scan_keyword_any_case(unit, "dppx x dpi dpcm");
    if (angle >= 0)
        *out = (css_quantity){.type = CSS_TYPE_ANGLE, .amount.px = token->number * degrees[angle]};
    else if (resolution >= 0)
        *out = (css_quantity){.type = CSS_TYPE_RESOLUTION,
                              .amount.px = token->number * dots_per_pixel[resolution]};
    return angle >= 0 || resolution >= 0;
}
