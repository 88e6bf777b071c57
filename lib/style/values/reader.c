#include "lib/style/values/reader.h"

#include "lib/style/property_table.h"

#define KEYWORD_NAME(constant, name) name,
static const char keyword_names[][sizeof "decimal-leading-zero"] = {CSS_KEYWORDS(KEYWORD_NAME)};

css_reader css_plain_reader(css_store *store) {
    return (css_reader){.store = store,
                        .font = css_initial_style.text,
                        .color = css_initial_style.color,
                        .keywords = "",
                        .guesses_font_units = true};
}

static bool read_any_length(css_reader *reader, scan_cursor *in, unsigned rules, css_quantity *out) {
    bool allows_bare = reader->allows_bare_numbers && !(rules & CSS_WITH_UNIT);
    scan_cursor rest = *in;
    *out = (css_quantity){.type = CSS_TYPE_LENGTH};
    if (allows_bare && scan_number(&rest, &out->amount.px) && rest.at == rest.end) { /* Most attributes. */
        *in = rest;
        return true;
    }
    unsigned accepted =
        CSS_TYPE_NUMBER | CSS_TYPE_LENGTH | (rules & CSS_NO_PERCENT ? 0 : CSS_TYPE_PERCENTAGE);
    return css_read_quantity(reader, in, accepted, out) &&
           (out->type == CSS_TYPE_LENGTH || allows_bare || (out->amount.px == 0 && !out->is_calculated));
}

bool css_read_length(css_reader *reader, scan_cursor *in, css_axis axis, unsigned rules, css_length *out) {
    scan_cursor rest = *in;
    css_quantity length;
    reader->axis = axis;
    if (!read_any_length(reader, &rest, rules, &length))
        return false;
    if (rules & CSS_NOT_NEGATIVE && (length.amount.px < 0 || length.amount.percent < 0)) {
        if (!length.is_calculated)
            return false;
        if (!length.amount.has_percent) /* calc() is clamped, not refused (CSS Values 4 §10.12). */
            length.amount.px = 0;
    }
    *out = length.amount;
    *in = rest;
    return true;
}

bool css_read_pixels(css_reader *reader, scan_cursor *in, css_axis axis, unsigned rules, double *out) {
    css_length length;
    if (!css_read_length(reader, in, axis, rules | CSS_NO_PERCENT, &length))
        return false;
    *out = length.px;
    return true;
}

bool css_read_number(css_reader *reader, scan_cursor *in, double *out) {
    css_quantity number;
    if (!css_read_quantity(reader, in, CSS_TYPE_NUMBER, &number))
        return false;
    *out = number.amount.px;
    return true;
}

bool css_read_fraction(css_reader *reader, scan_cursor *in, double *out) {
    css_quantity fraction;
    if (!css_read_quantity(reader, in, CSS_TYPE_NUMBER | CSS_TYPE_PERCENTAGE, &fraction))
        return false;
    *out = fraction.amount.px / (fraction.type == CSS_TYPE_PERCENTAGE ? 100 : 1);
    return true;
}

bool css_read_angle(css_reader *reader, scan_cursor *in, double *out) {
    scan_cursor rest = *in;
    css_quantity angle;
    if (!css_read_quantity(reader, &rest, CSS_TYPE_NUMBER | CSS_TYPE_ANGLE, &angle) ||
        (angle.type == CSS_TYPE_NUMBER && angle.amount.px != 0))
        return false;
    *out = angle.amount.px;
    *in = rest;
    return true;
}

static int compare_keywords(const void *word, const void *name) {
    return css_compare_word(*(const scan_cursor *)word, name);
}

bool css_read_keyword(scan_cursor *in, const char *words, css_keyword *out) {
    scan_cursor rest = *in;
    css_token token = css_next(&rest);
    char buffer[CSS_WORD_SIZE];
    scan_cursor word = css_word(&token, buffer);
    if (token.kind != CSS_TOKEN_IDENT || scan_keyword_any_case(word, words) < 0)
        return false;
    const char *name =
        bsearch(&word, keyword_names, COUNT_OF(keyword_names), sizeof *keyword_names, compare_keywords);
    if (!name)
        return false;
    *out = (css_keyword)(1 + (size_t)(name - (const char *)keyword_names) / sizeof *keyword_names);
    *in = rest;
    return true;
}

bool css_read_string(css_reader *reader, scan_cursor *in, const char **out) {
    scan_cursor rest = *in;
    css_token token = css_next(&rest);
    if (token.kind != CSS_TOKEN_STRING || !(*out = css_intern_text(reader->store, &token)))
        return false;
    *in = rest;
    return true;
}

static bool is_relative_path(scan_cursor url) {
    if (url.at == url.end || *url.at == '#' || *url.at == '/')
        return false;
    while (scan_is_letter(scan_peek(&url)))
        url.at++;
    return scan_peek(&url) != ':';
}

const char *css_intern_url(css_reader *reader, const css_token *token) {
    css_store *store = reader->store;
    if (!reader->base || !is_relative_path(token->text))
        return css_intern_text(store, token);
    size_t start = css_list_start(store);
    if (css_list_add(store, reader->base, strlen(reader->base)) && css_list_add_text(store, token))
        return css_list_finish(store, start, 1, NULL);
    css_list_abandon(store, start);
    return NULL;
}

bool css_read_url(css_reader *reader, scan_cursor *in, const char **out) {
    scan_cursor rest = *in;
    css_token token = css_next(&rest);
    if (token.kind == CSS_TOKEN_FUNCTION && css_match(&token, "url") == 0) {
        scan_cursor inside = token.inside;
        token = css_next(&inside);
        if (token.kind != CSS_TOKEN_STRING || !css_at_end(inside))
            return false;
    } else if (token.kind != CSS_TOKEN_URL) {
        return false;
    }
    if (!(*out = css_intern_url(reader, &token)))
        return false;
    *in = rest;
    return true;
}

/* ---- Positions ---- */

typedef enum { OFFSET = -1, LEFT, RIGHT, TOP, BOTTOM, CENTER } edge;

typedef struct {
    edge edge;
    css_length offset;
} position_part;

static bool is_horizontal(position_part part) {
    return part.edge == LEFT || part.edge == RIGHT;
}

static bool is_vertical(position_part part) {
    return part.edge == TOP || part.edge == BOTTOM;
}

static css_length distance_from_start(css_reader *reader, position_part part) {
    if (part.edge == CENTER)
        return css_percent(50);
    bool from_end = part.edge == RIGHT || part.edge == BOTTOM;
    return from_end ? css_add_lengths(reader, css_percent(100), part.offset, -1) : part.offset;
}

/* In the long form, an offset belongs to the edge before it. Returns the parts that are left. */
static size_t attach_offsets(position_part *parts, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (parts[i].edge == OFFSET)
            return 0;
        parts[kept] = parts[i];
        if (i + 1 < count && parts[i].edge != CENTER && parts[i + 1].edge == OFFSET)
            parts[kept].offset = parts[++i].offset;
        kept++;
    }
    return kept;
}

bool css_read_position(css_reader *reader, scan_cursor *in, css_position *out) {
    position_part parts[4] = {{.edge = CENTER}, {.edge = CENTER}};
    scan_cursor rest = *in;
    size_t count = 0;
    for (; count < COUNT_OF(parts); count++) {
        position_part part = {.edge = (edge)css_take_word(&rest, "left right top bottom center")};
        if (part.edge == OFFSET &&
            !css_read_length(reader, &rest, count ? CSS_AXIS_Y : CSS_AXIS_X, CSS_ANY_LENGTH, &part.offset))
            break;
        parts[count] = part;
    }
    if (count == 0 || (count > 2 && attach_offsets(parts, count) != 2))
        return false;
    bool swaps = is_vertical(parts[0]) || is_horizontal(parts[1]);
    position_part x = parts[swaps], y = parts[!swaps];
    if (is_vertical(x) || is_horizontal(y) || (swaps && (x.edge == OFFSET || y.edge == OFFSET)))
        return false;
    *out = (css_position){distance_from_start(reader, x), distance_from_start(reader, y)};
    *in = rest;
    return true;
}

const void *css_read_list(css_reader *reader, scan_cursor *in, css_separator separator, css_item_reader *read,
                          void *item, size_t item_size, size_t *count) {
    css_store *store = reader->store;
    size_t start = css_list_start(store);
    size_t length = 0;
    for (scan_cursor rest = *in; css_spend(store, (item_size + 7) / 8);) {
        memset(item, 0, item_size);
        if (!budget_may_have(store->job, BUDGET_ITEMS_IN_LIST, ++length, JOB_NOWHERE) ||
            !read(reader, &rest, item) || !css_list_add(store, item, item_size))
            break;
        if (css_at_end(rest)) {
            *in = rest;
            return css_list_finish(store, start, item_size, count);
        }
        if (separator != CSS_BY_SPACES && !css_take_symbol(&rest, ',') && separator == CSS_BY_COMMAS)
            break;
    }
    css_list_abandon(store, start);
    return NULL;
}
