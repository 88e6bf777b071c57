/* font.c: the properties of fonts (CSS Fonts 4) and of text. */
#include "lib/style/values/grammar.h"

#define SIZE_STEP 1.2 /* Of `larger` and `smaller`. */
#define LARGEST_FONT 1e12

static const char *const generic_families[] = {
    "serif",         "sans-serif",   "monospace",  "cursive", "fantasy", "system-ui", "ui-serif",
    "ui-sans-serif", "ui-monospace", "ui-rounded", "math",    "emoji",   "fangsong"};

bool css_read_family(css_reader *reader, scan_cursor *in, css_family *out) {
    css_store *store = reader->store;
    if (css_read_string(reader, in, &out->name))
        return true;
    size_t start = css_list_start(store), words = 0;
    for (; css_peek(*in).kind == CSS_TOKEN_IDENT; words++) {
        css_token word = css_next(in);
        if ((words && !css_list_add(store, " ", 1)) || !css_list_add_text(store, &word))
            return css_list_abandon(store, start);
    }
    if (!words || !(out->name = css_list_finish(store, start, 1, NULL)))
        return false;
    for (size_t i = 0; i < COUNT_OF(generic_families) && !out->is_generic; i++) {
        out->is_generic = scan_equals_any_case(scan_string(out->name), generic_families[i]);
        out->name = out->is_generic ? generic_families[i] : out->name;
    }
    return true;
}

static bool read_family(css_reader *reader, scan_cursor *in, void *family) {
    return css_read_family(reader, in, family);
}

bool css_syntax_families(css_reader *reader, scan_cursor *in, css_value *out) {
    css_family family;
    css_family_list *list = &out->families;
    return (list->items =
                css_read_list(reader, in, CSS_BY_COMMAS, read_family, &family, sizeof family, &list->count));
}

bool css_syntax_font_size(css_reader *reader, scan_cursor *in, css_value *out) {
    static const double named_sizes[] = {9, 10, 13, 16, 18, 24, 32, 48};
    css_length size;
    int word;
    if ((word = css_take_word(in, "xx-small x-small small medium large x-large xx-large xxx-large")) >= 0)
        size = (css_length)CSS_PX(named_sizes[word]);
    else if ((word = css_take_word(in, "smaller larger")) >= 0)
        size = css_percent(word ? 100 * SIZE_STEP : 100 / SIZE_STEP);
    else if (!css_read_length(reader, in, CSS_AXIS_DIAGONAL, CSS_NOT_NEGATIVE, &size))
        return false;
    reader->is_relative |= size.has_percent;
    out->number = number_clamp(css_resolve_length(size, reader->font->font_size), 0, LARGEST_FONT);
    return true;
}

bool css_syntax_size_adjust(css_reader *reader, scan_cursor *in, css_value *out) {
    out->number = -1;
    css_take(in, "ex-height");
    return css_take(in, "none from-font") || css_syntax_number(reader, in, out);
}

/* §2.2.1. */
static double step_weight(double inherited, bool is_bolder) {
    if (is_bolder)
        return inherited < 350 ? 400 : inherited < 550 ? 700 : number_max(inherited, 900);
    return inherited < 550 ? number_min(inherited, 100) : inherited < 750 ? 400 : 700;
}

bool css_syntax_font_weight(css_reader *reader, scan_cursor *in, css_value *out) {
    enum { NORMAL, BOLD, LIGHTER, BOLDER };
    int word = css_take_word(in, "normal bold lighter bolder");
    if (word < 0)
        return css_read_number(reader, in, &out->number) && out->number >= 1 && out->number <= 1000;
    reader->is_relative |= word >= LIGHTER;
    out->number = word == NORMAL ? 400
                  : word == BOLD ? 700
                                 : step_weight(reader->font->font_weight, word == BOLDER);
    return true;
}

static const double widths[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};

/* The next named width, as in SVG 1.1 §10.10; later CSS dropped these two keywords. */
static double step_width(double inherited, bool is_wider) {
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        double width = widths[is_wider ? i : COUNT_OF(widths) - 1 - i];
        if (is_wider ? width > inherited : width < inherited)
            return width;
    }
    return inherited;
}

bool css_syntax_font_stretch(css_reader *reader, scan_cursor *in, css_value *out) {
    int step = css_take_word(in, "narrower wider");
    if (step >= 0) {
        reader->is_relative = true;
        out->number = step_width(reader->font->font_stretch, step);
        return true;
    }
    int word = css_take_word(in, "ultra-condensed extra-condensed condensed semi-condensed normal "
                                 "semi-expanded expanded extra-expanded ultra-expanded");
    css_quantity width = {.amount.px = word < 0 ? -1 : widths[word]};
    if (word < 0 && !css_read_quantity(reader, in, CSS_TYPE_PERCENTAGE, &width))
        return false;
    out->number = width.amount.px;
    return out->number >= 0;
}

bool css_syntax_font_style(css_reader *reader, scan_cursor *in, css_value *out) {
    css_quantity slant;
    if (!css_syntax_keyword(reader, in, out))
        return false;
    if (out->keyword == CSS_OBLIQUE && css_read_quantity(reader, in, CSS_TYPE_ANGLE, &slant) &&
        slant.amount.px == 0)
        out->keyword = CSS_NORMAL;
    return true;
}

bool css_syntax_line_height(css_reader *reader, scan_cursor *in, css_value *out) {
    css_line_height *height = &out->line_height;
    css_length length;
    *height = (css_line_height){CSS_LINE_NORMAL, 0};
    if (css_read_number(reader, in, &height->value)) {
        height->kind = CSS_LINE_FACTOR;
        return height->value >= 0;
    }
    if (!css_read_length(reader, in, CSS_AXIS_Y, CSS_NOT_NEGATIVE, &length))
        return css_take(in, "normal");
    reader->is_relative |= length.has_percent;
    height->kind = CSS_LINE_PIXELS;
    height->value = number_max(css_resolve_length(length, reader->font->font_size), 0);
    return true;
}

/* ---- OpenType settings ---- */

static uint32_t make_tag(const char *letters) {
    uint32_t tag = 0;
    for (int i = 0; i < 4; i++)
        tag = tag << 8 | (unsigned char)letters[i];
    return tag;
}

static bool read_tag(css_reader *reader, scan_cursor *in, css_font_setting *out) {
    const char *letters;
    if (!css_read_string(reader, in, &letters) || strlen(letters) != 4)
        return false;
    out->tag = make_tag(letters);
    return true;
}

static bool read_feature(css_reader *reader, scan_cursor *in, void *item) {
    css_font_setting *feature = item;
    if (!read_tag(reader, in, feature))
        return false;
    if (!css_read_number(reader, in, &feature->value))
        feature->value = css_take_word(in, "off on") != 0;
    return feature->value >= 0 && feature->value <= UINT16_MAX;
}

static bool read_variation(css_reader *reader, scan_cursor *in, void *item) {
    css_font_setting *axis = item;
    return read_tag(reader, in, axis) && css_read_number(reader, in, &axis->value);
}

static bool read_settings(css_reader *reader, scan_cursor *in, css_item_reader *read,
                          css_font_settings *list) {
    css_font_setting setting;
    *list = (css_font_settings){0};
    return css_take(in, "normal") || (list->items = css_read_list(reader, in, CSS_BY_COMMAS, read, &setting,
                                                                  sizeof setting, &list->count));
}

bool css_syntax_features(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_settings(reader, in, read_feature, &out->settings);
}

bool css_syntax_variations(css_reader *reader, scan_cursor *in, css_value *out) {
    return read_settings(reader, in, read_variation, &out->settings);
}

typedef struct {
    const char *name; /* NULL ends a table. */
    const char *tags; /* Four letters each. */
    bool is_on;
    uint8_t groups; /* A bit for each group of mutually exclusive keywords that it is in. */
} variant;

static bool read_variants(css_reader *reader, scan_cursor *in, const variant *table, css_font_settings *out) {
    css_font_setting settings[8];
    size_t count = 0;
    unsigned groups = 0;
    *out = (css_font_settings){0};
    if (css_take(in, "normal"))
        return true;
    memset(settings, 0, sizeof settings);
    for (;;) {
        const variant *row = table;
        while (row->name && (groups & row->groups || !css_take(in, row->name)))
            row++;
        if (!row->name)
            break;
        groups |= row->groups;
        for (const char *tag = row->tags; *tag; tag += 4, count++) {
            settings[count].tag = make_tag(tag);
            settings[count].value = row->is_on;
        }
    }
    *out = (css_font_settings){css_intern(reader->store, settings, count * sizeof *settings), count};
    return count > 0 && out->items;
}

bool css_syntax_ligatures(css_reader *reader, scan_cursor *in, css_value *out) {
    static const variant table[] = {{"none", "ligacligdlighligcalt", false, 15},
                                    {"common-ligatures", "ligaclig", true, 1},
                                    {"no-common-ligatures", "ligaclig", false, 1},
                                    {"discretionary-ligatures", "dlig", true, 2},
                                    {"no-discretionary-ligatures", "dlig", false, 2},
                                    {"historical-ligatures", "hlig", true, 4},
                                    {"no-historical-ligatures", "hlig", false, 4},
                                    {"contextual", "calt", true, 8},
                                    {"no-contextual", "calt", false, 8},
                                    {0}};
    return read_variants(reader, in, table, &out->settings);
}

bool css_syntax_numerals(css_reader *reader, scan_cursor *in, css_value *out) {
    static const variant table[] = {{"lining-nums", "lnum", true, 1},
                                    {"oldstyle-nums", "onum", true, 1},
                                    {"proportional-nums", "pnum", true, 2},
                                    {"tabular-nums", "tnum", true, 2},
                                    {"diagonal-fractions", "frac", true, 4},
                                    {"stacked-fractions", "afrc", true, 4},
                                    {"ordinal", "ordn", true, 8},
                                    {"slashed-zero", "zero", true, 16},
                                    {0}};
    return read_variants(reader, in, table, &out->settings);
}

bool css_syntax_east_asian(css_reader *reader, scan_cursor *in, css_value *out) {
    static const variant table[] = {{"jis78", "jp78", true, 1},      {"jis83", "jp83", true, 1},
                                    {"jis90", "jp90", true, 1},      {"jis04", "jp04", true, 1},
                                    {"simplified", "smpl", true, 1}, {"traditional", "trad", true, 1},
                                    {"full-width", "fwid", true, 2}, {"proportional-width", "pwid", true, 2},
                                    {"ruby", "ruby", true, 4},       {0}};
    return read_variants(reader, in, table, &out->settings);
}

/* ---- Text ---- */

bool css_syntax_writing_mode(css_reader *reader, scan_cursor *in, css_value *out) {
    int old = css_take_word(in, "tb tb-rl lr lr-tb rl rl-tb");
    out->keyword = old < 2 ? CSS_VERTICAL_RL : CSS_HORIZONTAL_TB;
    return old >= 0 || css_syntax_keyword(reader, in, out);
}

/* Computes to 0, 90, 180 or 270 degrees (SVG 1.1 §10.7.3). */
bool css_syntax_quarter_turns(css_reader *reader, scan_cursor *in, css_value *out) {
    css_quantity angle;
    if (!css_read_quantity(reader, in, CSS_TYPE_NUMBER | CSS_TYPE_ANGLE, &angle))
        return false;
    out->number = 90 * fmod(fmod(round(angle.amount.px / 90), 4) + 4, 4);
    return true;
}

bool css_syntax_text_align(css_reader *reader, scan_cursor *in, css_value *out) {
    out->keyword = CSS_LEFT;
    return css_take(in, "-webkit-left") || css_syntax_keyword(reader, in, out);
}

bool css_syntax_decoration_lines(css_reader *reader, scan_cursor *in, css_value *out) {
    (void)reader;
    unsigned lines = 0;
    bool is_none = css_take(in, "none");
    for (int line; !is_none && (line = css_take_word(in, "underline overline line-through blink")) >= 0;) {
        if (lines >> line & 1)
            return false;
        lines |= 1u << line;
    }
    out->flags = lines & (CSS_UNDERLINE | CSS_OVERLINE | CSS_LINE_THROUGH);
    return is_none || lines;
}
