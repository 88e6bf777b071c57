#include "tools/command/options/value.h"

#include "tools/command/options/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The largest count that a double holds exactly. */
#define LARGEST_COUNT 0x1p53

/* Reads `count` decimal numbers with one of `separators` between them. The command never leaves the C
 * locale, so strtod() is safe once it is kept from hexadecimal, "inf" and "nan". */
static bool read_numbers(const char *text, const char *separators, double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char digits[64], *end;
        text += strspn(text, " ");
        size_t length = strspn(text, "+-.0123456789eE");
        if (length == 0 || length >= sizeof digits)
            return false;
        memcpy(digits, text, length);
        digits[length] = 0;
        numbers[i] = strtod(digits, &end);
        text += length;
        if (*end || !isfinite(numbers[i]))
            return false;
        if (i + 1 < count && (!*text || !strchr(separators, *text++)))
            return false;
    }
    return !*text;
}

/* The index of `text` among `keywords`, which end with NULL; or -1. */
static int find_keyword(const char *text, const char *const *keywords) {
    for (int i = 0; keywords[i]; i++)
        if (strcasecmp(text, keywords[i]) == 0)
            return i;
    return -1;
}

static bool parse_flag(const char *text, void *field) {
    (void)text;
    *(bool *)field = true;
    return true;
}

static bool parse_text(const char *text, void *field) {
    *(const char **)field = text;
    return *text != 0;
}

static bool parse_id(const char *text, void *field) {
    return parse_text(text + (*text == '#'), field);
}

static bool parse_offset(const char *text, void *field) {
    double pixels;
    return reticle_length_parse(text, 0, &pixels) == RETICLE_OK && parse_text(text, field);
}

static bool parse_length(const char *text, void *field) {
    double pixels;
    return reticle_length_parse(text, 0, &pixels) == RETICLE_OK && pixels > 0 && parse_text(text, field);
}

static bool parse_item(const char *text, void *field) {
    return *string_list_take(field, string_copy(text)) != 0;
}

static bool parse_generic_font(const char *text, void *field) {
    const char *equals = strchr(text, '=');
    return equals && equals != text && equals[1] && parse_item(text, field);
}

static bool parse_positive(const char *text, void *field) {
    double *number = field;
    return read_numbers(text, "", number, 1) && *number > 0;
}

static bool parse_count(const char *text, void *field) {
    double *count = field;
    return parse_positive(text, count) && *count == floor(*count) && *count <= LARGEST_COUNT;
}

static bool parse_quality(const char *text, void *field) {
    double *quality = field;
    return parse_count(text, quality) && *quality <= 100;
}

static bool parse_both_axes(const char *text, void *field) {
    settings_pair *pair = field;
    return parse_positive(text, &pair->x) && parse_positive(text, &pair->y);
}

static bool parse_size(const char *text, void *field) {
    double sides[2];
    if (!read_numbers(text, "xX", sides, 2))
        return false;
    *(settings_pair *)field = (settings_pair){sides[0], sides[1]};
    return sides[0] > 0 && sides[1] > 0;
}

static bool parse_color(const char *text, void *field) {
    settings_color *color = field;
    *color = (settings_color){.is_given = strcasecmp(text, "none") != 0};
    return !color->is_given || reticle_color_parse(text, &color->value) == RETICLE_OK;
}

static bool parse_area(const char *text, void *field) {
    settings_area *area = field;
    *area = (settings_area){.is_drawing = strcasecmp(text, "drawing") == 0};
    double numbers[4];
    if (!read_numbers(text, ",", numbers, 4))
        return area->is_drawing;
    area->window = (reticle_rect){numbers[0], numbers[1], numbers[2], numbers[3]};
    return area->window.width > 0 && area->window.height > 0;
}

static bool parse_format(const char *text, void *field) {
    static const char *const names[] = {[RETICLE_FORMAT_PNG] = "png",
                                        [RETICLE_FORMAT_JPEG] = "jpeg",
                                        [RETICLE_FORMAT_WEBP] = "webp",
                                        [RETICLE_FORMAT_RGBA] = "rgba",
                                        NULL};
    int index = strcasecmp(text, "jpg") == 0 ? RETICLE_FORMAT_JPEG : find_keyword(text, names);
    if (index >= 0)
        *(settings_format *)field = (settings_format){true, (reticle_format)index};
    return index >= 0;
}

static bool parse_compression(const char *text, void *field) {
    static const char *const names[] = {[RETICLE_COMPRESSION_DEFAULT] = "default",
                                        [RETICLE_COMPRESSION_FAST] = "fast",
                                        [RETICLE_COMPRESSION_BEST] = "best",
                                        NULL};
    int index = find_keyword(text, names);
    if (index >= 0)
        *(reticle_compression *)field = (reticle_compression)index;
    return index >= 0;
}

static bool parse_host(const char *text, void *field) {
    int index = find_keyword(text, (const char *const[]){"viewport", "screen", NULL});
    *(reticle_host *)field = index == 0 ? RETICLE_HOST_VIEWPORT : RETICLE_HOST_SCREEN;
    return index >= 0;
}

static bool parse_scheme(const char *text, void *field) {
    int index = find_keyword(text, (const char *const[]){"light", "dark", NULL});
    *(bool *)field = index == 1;
    return index >= 0;
}

const value_kind value_flag = {parse_flag, "no value", false};
const value_kind value_text = {parse_text, "some text", false};
const value_kind value_path = {parse_text, "a path", true};
const value_kind value_id = {parse_id, "an element's id", false};
const value_kind value_length = {parse_length, "a length above 0, such as 640 or 10cm", false};
const value_kind value_offset = {parse_offset, "a length, such as 20 or -5mm", false};
const value_kind value_paths = {parse_item, "a path", true};
const value_kind value_generic_font = {parse_generic_font, "GENERIC=FAMILY, such as 'serif=DejaVu Serif'",
                                       false};
const value_kind value_positive = {parse_positive, "a number above 0", false};
const value_kind value_count = {parse_count, "a whole number above 0", false};
const value_kind value_quality = {parse_quality, "a whole number from 1 to 100", false};
const value_kind value_both_axes = {parse_both_axes, "a number above 0", false};
const value_kind value_size = {parse_size, "a size in pixels, such as 800x600", false};
const value_kind value_color = {parse_color, "a CSS colour, such as white or '#336699'", false};
const value_kind value_area = {parse_area, "'drawing', or X,Y,W,H in pixels with W and H above 0", false};
const value_kind value_format = {parse_format, "a raster format: png, jpeg, webp or rgba", false};
const value_kind value_compression = {parse_compression, "fast, default or best", false};
const value_kind value_host = {parse_host, "viewport or screen", false};
const value_kind value_scheme = {parse_scheme, "light or dark", false};
