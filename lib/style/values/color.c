#include "lib/style/values/color.h"

typedef struct {
    css_space space;
    const char *channel_names;
    double full[3]; /* The value of 100% in each channel. */
    double unit;    /* The written value that is stored as 1, such as 255 in rgb(). */
    bool allows_commas;
} color_function;

static const color_function rgb = {CSS_SPACE_SRGB, "r g b alpha", {255, 255, 255}, 255, true};
static const color_function hsl = {CSS_SPACE_HSL, "h s l alpha", {0, 100, 100}, 1, true};
static const color_function hwb = {CSS_SPACE_HWB, "h w b alpha", {0, 100, 100}, 1, false};
static const color_function lab = {CSS_SPACE_LAB, "l a b alpha", {100, 125, 125}, 1, false};
static const color_function lch = {CSS_SPACE_LCH, "l c h alpha", {100, 150, 0}, 1, false};
static const color_function oklab = {CSS_SPACE_OKLAB, "l a b alpha", {1, 0.4, 0.4}, 1, false};
static const color_function oklch = {CSS_SPACE_OKLCH, "l c h alpha", {1, 0.4, 0}, 1, false};

static bool read_wide_color(css_reader *reader, scan_cursor *in, css_wide_color *out);

static css_color from_bytes(uint32_t red_green_blue, uint32_t alpha) {
    return (css_color){.red = (float)(red_green_blue >> 16 & 255) / 255,
                       .green = (float)(red_green_blue >> 8 & 255) / 255,
                       .blue = (float)(red_green_blue & 255) / 255,
                       .alpha = (float)alpha / 255};
}

static bool read_hex(scan_cursor digits, css_color *out) {
    size_t count = scan_length(digits);
    if (count != 3 && count != 4 && count != 6 && count != 8)
        return false;
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        int digit = scan_hex_value(digits.at[i]);
        if (digit < 0)
            return false;
        bits = count <= 4 ? bits << 8 | (uint32_t)digit * 17 : bits << 4 | (uint32_t)digit;
    }
    *out = count % 3 == 0 ? from_bytes(bits, 255) : from_bytes(bits >> 8, bits & 255);
    return true;
}

static bool is_dark(css_reader *reader) {
    css_keyword scheme = reader->font->color_scheme;
    reader->is_relative = true;
    return scheme == CSS_NORMAL ? reader->store->environment.prefers_dark : scheme == CSS_DARK;
}

static bool read_name(css_reader *reader, scan_cursor name, css_color *out) {
    uint32_t bytes;
    if (scan_equals_any_case(name, "currentColor"))
        *out = (css_color)CSS_CURRENT;
    else if (scan_equals_any_case(name, "transparent"))
        *out = (css_color){0};
    else if (css_named_color(name, &bytes) || css_system_color(name, is_dark(reader), &bytes))
        *out = from_bytes(bytes, 255);
    else
        return false;
    return true;
}

static bool read_space(scan_cursor *in, css_space *out) {
    int index = css_take(in, "xyz") ? CSS_SPACE_XYZ_D65 : css_take_word(in, CSS_SPACE_NAMES);
    if (index >= 0)
        *out = (css_space)index;
    return index >= 0;
}

bool css_read_mixing(scan_cursor *in, css_mixing *out) {
    scan_cursor rest = *in;
    css_space space;
    if (!css_take(&rest, "in") || !read_space(&rest, &space))
        return false;
    int hue = css_take_word(&rest, "shorter longer increasing decreasing");
    if (hue >= 0 && (css_hue_channel(space) < 0 || !css_take(&rest, "hue")))
        return false;
    *out = (css_mixing){space, hue < 0 ? CSS_HUE_SHORTER : (unsigned)hue};
    *in = rest;
    return true;
}

/* Returns the type that was read, or 0. */
static unsigned read_channel(css_reader *reader, scan_cursor *in, const color_function *function, int channel,
                             css_wide_color *color) {
    bool is_hue = channel == css_hue_channel(function->space), is_alpha = channel == CSS_ALPHA_CHANNEL;
    css_quantity quantity;
    if (css_take(in, "none")) {
        color->missing |= 1u << channel;
        color->channels[channel] = 0;
        return CSS_TYPE_NUMBER;
    }
    if (!css_read_quantity(reader, in, CSS_TYPE_NUMBER | (is_hue ? CSS_TYPE_ANGLE : CSS_TYPE_PERCENTAGE),
                           &quantity))
        return 0;
    double value = quantity.amount.px;
    if (quantity.type == CSS_TYPE_PERCENTAGE)
        value = value * (is_alpha ? 1 : function->full[channel]) / 100;
    color->channels[channel] = is_alpha ? number_clamp(value, 0, 1) : value / function->unit;
    return quantity.type;
}

static bool read_channels(css_reader *reader, scan_cursor in, const color_function *function,
                          css_wide_color *color) {
    unsigned types[3];
    bool has_commas = false;
    for (int i = 0; i < 3; i++) {
        if (i == 1)
            has_commas = function->allows_commas && !reader->channels && css_take_symbol(&in, ',');
        if ((i == 2 && has_commas && !css_take_symbol(&in, ',')) ||
            !(types[i] = read_channel(reader, &in, function, i, color)))
            return false;
    }
    if (css_take_symbol(&in, has_commas ? ',' : '/') &&
        !read_channel(reader, &in, function, CSS_ALPHA_CHANNEL, color))
        return false;
    /* The legacy syntax does not mix numbers and percentages, and has no `none`. */
    bool is_uniform = types[1] == types[2] && types[1] == (function == &rgb ? types[0] : CSS_TYPE_PERCENTAGE);
    return css_at_end(in) && (!has_commas || (is_uniform && !color->missing));
}

/* The ranges that hold when a colour is parsed. */
static void clamp_channels(const color_function *function, double v[3]) {
    if (function == &rgb) {
        for (int i = 0; i < 3; i++)
            v[i] = number_clamp(v[i], 0, 1);
    } else if (function == &hsl || function == &hwb) {
        v[1] = number_clamp(v[1], 0, 100);
        v[2] = number_clamp(v[2], 0, 100);
    } else if (function->space >= CSS_SPACE_LAB) {
        v[0] = number_clamp(v[0], 0, function->full[0]);
        v[1] = css_hue_channel(function->space) < 0 ? v[1] : number_max(v[1], 0);
    }
}

/* Reads the arguments of rgb() and its kin, or with a NULL `function` those of color(). */
static bool read_components(css_reader *reader, scan_cursor in, const color_function *function,
                            css_wide_color *out) {
    css_wide_color origin = {.channels[CSS_ALPHA_CHANNEL] = 1};
    bool has_origin = css_take(&in, "from");
    if (has_origin && !read_wide_color(reader, &in, &origin))
        return false;
    color_function predefined = {.full = {1, 1, 1}, .unit = 1};
    if (!function) {
        if (!read_space(&in, &predefined.space) || predefined.space > CSS_SPACE_XYZ_D65)
            return false;
        predefined.channel_names = predefined.space >= CSS_SPACE_XYZ_D50 ? "x y z alpha" : "r g b alpha";
        function = &predefined;
    }
    css_channels channels = {.names = function->channel_names};
    if (has_origin) {
        origin = css_convert_color(origin, function->space);
        for (int i = 0; i <= CSS_ALPHA_CHANNEL; i++)
            channels.values[i] = origin.channels[i] * (i == CSS_ALPHA_CHANNEL ? 1 : function->unit);
        reader->channels = &channels;
    }
    *out = (css_wide_color){function->space, 0, {[CSS_ALPHA_CHANNEL] = origin.channels[CSS_ALPHA_CHANNEL]}};
    bool is_valid = read_channels(reader, in, function, out);
    reader->channels = NULL;
    clamp_channels(function, out->channels);
    return is_valid;
}

/* Reads a colour and perhaps its percentage, in either order. Without one, `*percent` is negative. */
static bool read_ingredient(css_reader *reader, scan_cursor *in, css_wide_color *color, double *percent) {
    css_quantity share;
    bool has_share = css_read_quantity(reader, in, CSS_TYPE_PERCENTAGE, &share);
    if (!read_wide_color(reader, in, color))
        return false;
    has_share = has_share || css_read_quantity(reader, in, CSS_TYPE_PERCENTAGE, &share);
    *percent = has_share ? number_clamp(share.amount.px, 0, 100) : -1;
    return !has_share || share.is_calculated || *percent == share.amount.px;
}

/* CSS Color 5 §3. */
static bool read_mix(css_reader *reader, scan_cursor in, css_wide_color *out) {
    css_mixing mixing = {.space = CSS_SPACE_OKLAB};
    css_wide_color a, b;
    double of_a, of_b;
    if ((css_read_mixing(&in, &mixing) && !css_take_symbol(&in, ',')) ||
        !read_ingredient(reader, &in, &a, &of_a) || !css_take_symbol(&in, ',') ||
        !read_ingredient(reader, &in, &b, &of_b) || !css_at_end(in))
        return false;
    if (of_a < 0)
        of_a = of_b < 0 ? 50 : 100 - of_b;
    if (of_b < 0)
        of_b = 100 - of_a;
    double total = of_a + of_b;
    *out = css_mix_colors(a, b, total > 0 ? of_b / total : 0.5, mixing);
    out->channels[CSS_ALPHA_CHANNEL] *= number_min(total / 100, 1);
    return true;
}

static bool read_light_dark(css_reader *reader, scan_cursor in, css_wide_color *out) {
    css_wide_color light, dark;
    if (!read_wide_color(reader, &in, &light) || !css_take_symbol(&in, ',') ||
        !read_wide_color(reader, &in, &dark) || !css_at_end(in))
        return false;
    *out = is_dark(reader) ? dark : light;
    return true;
}

static bool read_function(css_reader *reader, const css_token *token, css_wide_color *out) {
    static const color_function *const functions[] = {&rgb, &rgb, &hsl,   &hsl,   &hwb,
                                                      &lab, &lch, &oklab, &oklch, NULL};
    if (!css_may_nest(reader->store, reader->depth))
        return false;
    int index = css_match(token, "rgb rgba hsl hsla hwb lab lch oklab oklch color");
    reader->depth++;
    bool is_valid = index >= 0 ? read_components(reader, token->inside, functions[index], out)
                    : css_match(token, "color-mix") == 0
                        ? read_mix(reader, token->inside, out)
                        : css_match(token, "light-dark") == 0 && read_light_dark(reader, token->inside, out);
    reader->depth--;
    return is_valid;
}

static bool read_word(css_reader *reader, const css_token *token, css_color *out) {
    char buffer[CSS_WORD_SIZE];
    return token->kind == CSS_TOKEN_HASH
               ? read_hex(css_word(token, buffer), out)
               : token->kind == CSS_TOKEN_IDENT && read_name(reader, css_word(token, buffer), out);
}

/* Inside a function, currentColor is resolved at once. */
static bool read_wide_color(css_reader *reader, scan_cursor *in, css_wide_color *out) {
    css_token token = css_next(in);
    css_color color;
    if (token.kind == CSS_TOKEN_FUNCTION)
        return read_function(reader, &token, out);
    if (!read_word(reader, &token, &color))
        return false;
    reader->is_relative |= color.is_current;
    *out = css_widen_color(color.is_current ? reader->color : color);
    return true;
}

bool css_read_color(css_reader *reader, scan_cursor *in, css_color *out) {
    scan_cursor rest = *in;
    css_token token = css_next(&rest);
    css_wide_color wide;
    if (token.kind == CSS_TOKEN_FUNCTION && read_function(reader, &token, &wide))
        *out = css_narrow_color(wide);
    else if (!read_word(reader, &token, out))
        return false;
    *in = rest;
    return true;
}

bool css_parse_color_text(const char *text, css_color *out) {
    job_context job;
    job_init(&job);
    css_store store = {.job = &job, .memory.job = &job};
    css_reader reader = css_plain_reader(&store);
    scan_cursor in = scan_string(text);
    bool is_valid = css_read_color(&reader, &in, out) && css_at_end(in);
    css_store_release(&store);
    job_release(&job);
    return is_valid;
}
