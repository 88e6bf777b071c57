#include "lib/style/syntax/font_face.h"

#include "lib/style/property_table.h"

enum { LAST_CODE_POINT = 0x10FFFF, MOST_HEX_DIGITS = 6 };

static bool read_source(css_reader *reader, scan_cursor in, css_font_source *out) {
    scan_cursor inside;
    if (css_take_function(&in, "local", &inside) == 0) {
        css_family name = {0};
        out->local = css_read_family(reader, &inside, &name) ? name.name : NULL;
        return out->local && css_at_end(inside) && css_at_end(in);
    }
    if (!css_read_url(reader, &in, &out->url))
        return false;
    if (css_take_function(&in, "format", &inside) == 0) {
        css_token format = css_next(&inside);
        if (css_match(&format, "embedded-opentype eot svg") >= 0)
            return false;
    }
    css_take_function(&in, "tech", &inside);
    return css_at_end(in);
}

/* A source that is not understood is passed over, and the others count. */
static void read_sources(css_reader *reader, scan_cursor in, css_font_face *face) {
    size_t start = css_list_start(reader->store);
    do {
        css_font_source source = {0};
        if (read_source(reader, css_until(&in, ","), &source) &&
            !css_list_add(reader->store, &source, sizeof source))
            break;
    } while (scan_char(&in, ','));
    face->sources = css_list_finish(reader->store, start, sizeof(css_font_source), &face->source_count);
}

static void read_range(css_reader *reader, scan_cursor in, css_syntax *read, double range[2]) {
    css_value first, second;
    if (!read(reader, &in, &first))
        return;
    if (!read(reader, &in, &second))
        second = first;
    range[0] = number_min(first.number, second.number);
    range[1] = number_max(first.number, second.number);
}

/* Reads hexadecimal digits, each "?" of which stands for any, into the lowest and the highest they mean. */
static bool read_code_points(scan_cursor *in, uint32_t range[2]) {
    int digits = 0;
    for (range[0] = range[1] = 0; digits < MOST_HEX_DIGITS; digits++, in->at++) {
        int digit = scan_hex_value(scan_peek(in));
        if (digit < 0 && scan_peek(in) != '?')
            break;
        range[0] = range[0] * 16 + (digit < 0 ? 0 : (uint32_t)digit);
        range[1] = range[1] * 16 + (digit < 0 ? 15 : (uint32_t)digit);
    }
    return digits > 0;
}

static bool read_unicode_range(css_reader *reader, scan_cursor *in, void *item) {
    (void)reader;
    uint32_t *range = item, last[2];
    css_skip_blanks(in);
    if (!scan_word_any_case(in, "u+") || !read_code_points(in, range))
        return false;
    if (scan_char(in, '-')) {
        if (!read_code_points(in, last))
            return false;
        range[1] = last[1];
    }
    return range[0] <= range[1] && range[0] <= LAST_CODE_POINT;
}

static void read_descriptor(css_reader *reader, scan_cursor in, css_font_face *face) {
    enum { FAMILY, SOURCES, WEIGHT, STRETCH, WIDTH, STYLE, RANGES };
    int descriptor =
        css_take_word(&in, "font-family src font-weight font-stretch font-width font-style unicode-range");
    css_family family = {0};
    uint32_t range[2];
    switch (css_take_symbol(&in, ':') ? descriptor : -1) {
    case FAMILY:
        if (css_read_family(reader, &in, &family) && css_at_end(in))
            face->family = family.name;
        break;
    case SOURCES: read_sources(reader, in, face); break;
    case WEIGHT: read_range(reader, in, css_syntax_font_weight, face->weight); break;
    case STRETCH:
    case WIDTH: read_range(reader, in, css_syntax_font_stretch, face->stretch); break;
    case STYLE: css_read_keyword(&in, "normal italic oblique", &face->style); break;
    case RANGES:
        face->range_count = 0;
        face->ranges = css_read_list(reader, &in, CSS_BY_COMMAS, read_unicode_range, range, sizeof range,
                                     &face->range_count);
        break;
    default: break;
    }
}

bool css_read_font_face(css_reader *reader, scan_cursor block, css_font_face *out) {
    do
        read_descriptor(reader, css_until(&block, ";"), out);
    while (scan_char(&block, ';'));
    return out->family && out->source_count;
}
