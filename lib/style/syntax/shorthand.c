#include "lib/style/syntax/shorthand.h"

/* While a value is split, a part that is not given yet is empty. */
typedef bool splitter(css_reader *reader, scan_cursor in, css_parts *parts);

static scan_cursor next_component(scan_cursor *in) {
    css_skip_blanks(in);
    const char *start = in->at;
    css_next(in);
    return (scan_cursor){start, in->at};
}

static scan_cursor join(css_store *store, scan_cursor first, scan_cursor second) {
    size_t start = css_list_start(store), length = 0;
    const char *text = NULL;
    if (first.at == first.end)
        return second;
    if (css_list_add(store, first.at, scan_length(first)) && css_list_add(store, " ", 1) &&
        css_list_add(store, second.at, scan_length(second)))
        text = css_list_finish(store, start, 1, &length);
    css_list_abandon(store, start);
    return text ? (scan_cursor){text, text + length} : scan_string("");
}

/* Gives a part this text, if it is a valid value for it. */
static bool offer(css_reader *reader, css_parts *parts, size_t index, scan_cursor text) {
    css_value unused;
    if (!css_read_value(reader, parts->longhands[index], text, &unused))
        return false;
    parts->values[index] = text;
    return true;
}

/* Appends a component to the first of the parts from `first` to before `end` that stays valid with it. */
static bool offer_to_any(css_reader *reader, css_parts *parts, size_t first, size_t end,
                         scan_cursor component) {
    for (size_t i = first; i < end; i++)
        if (offer(reader, parts, i, join(reader->store, parts->values[i], component)))
            return true;
    return false;
}

static bool split_copy(css_reader *reader, scan_cursor in, css_parts *parts) {
    for (size_t i = 1; i < parts->count; i++)
        parts->values[i] = in;
    return offer(reader, parts, 0, in);
}

static bool split_among(css_reader *reader, scan_cursor in, css_parts *parts, size_t count) {
    do {
        if (!offer_to_any(reader, parts, 0, count, next_component(&in)))
            return false;
    } while (!css_at_end(in));
    return true;
}

static bool split_any_order(css_reader *reader, scan_cursor in, css_parts *parts) {
    return split_among(reader, in, parts, parts->count);
}

/* `none` stands for the image, and also for the type unless that is given (CSS Lists 3 §3.6). */
static bool split_list_style(css_reader *reader, scan_cursor in, css_parts *parts) {
    int nones = 0;
    do {
        if (css_take(&in, "none"))
            nones++;
        else if (!offer_to_any(reader, parts, 0, parts->count, next_component(&in)))
            return false;
    } while (!css_at_end(in));
    if (parts->values[0].at || nones == 0)
        return nones <= 1;
    return nones <= 2 && offer(reader, parts, 0, scan_string("none"));
}

static bool split_border(css_reader *reader, scan_cursor in, css_parts *parts) {
    enum { PER_SIDE = 3 };
    bool is_valid = split_among(reader, in, parts, PER_SIDE);
    for (size_t i = PER_SIDE; i < parts->count; i++)
        parts->values[i] = parts->values[i % PER_SIDE];
    return is_valid;
}

static bool split_sides(css_reader *reader, scan_cursor in, css_parts *parts) {
    scan_cursor values[4];
    size_t count = 0;
    while (count < parts->count && !css_at_end(in))
        values[count++] = next_component(&in);
    for (size_t side = 0; count && side < parts->count; side++)
        if (!offer_to_any(reader, parts, side, side + 1, values[css_side_value(side, count)]))
            return false;
    return count && css_at_end(in);
}

static bool split_corners(css_reader *reader, scan_cursor in, css_parts *parts) {
    return split_sides(reader, css_until(&in, "/"), parts) &&
           (!scan_char(&in, '/') || split_sides(reader, in, parts));
}

/* A position of one or two values, and perhaps a depth. */
static bool split_origin(css_reader *reader, scan_cursor in, css_parts *parts) {
    scan_cursor position = next_component(&in);
    position.end = next_component(&in).end;
    return offer(reader, parts, 0, position) && (css_at_end(in) || offer(reader, parts, 1, in));
}

/* CSS Fonts 4 §2.8. */
static bool split_font(css_reader *reader, scan_cursor in, css_parts *parts) {
    enum { STYLE, WEIGHT, STRETCH, SIZE, LINE_HEIGHT, FAMILY, LIGATURES, CAPS, MOST_PREFIXES = 5 };
    scan_cursor rest = in;
    if (css_take(&rest, "caption icon menu message-box small-caption status-bar")) {
        parts->values[FAMILY] = scan_string("system-ui");
        return css_at_end(rest);
    }
    for (int i = 0; i < MOST_PREFIXES; i++, in = rest) {
        scan_cursor component = next_component(&rest);
        css_token token = css_peek(component);
        if (token.kind == CSS_TOKEN_IDENT && css_match(&token, "small-caps") == 0)
            parts->values[CAPS] = component;
        else if (token.kind == CSS_TOKEN_PERCENTAGE ||
                 (css_match(&token, "normal") < 0 && !offer_to_any(reader, parts, STYLE, SIZE, component)))
            break;
    }
    return offer(reader, parts, SIZE, next_component(&in)) &&
           (!css_take_symbol(&in, '/') || offer(reader, parts, LINE_HEIGHT, next_component(&in))) &&
           offer(reader, parts, FAMILY, in);
}

static bool split_synthesis(css_reader *reader, scan_cursor in, css_parts *parts) {
    (void)reader;
    parts->values[0] = parts->values[1] = scan_string("none");
    if (css_take(&in, "none"))
        return css_at_end(in);
    do {
        int kind = css_take_word(&in, "weight style small-caps position");
        if (kind < 0)
            return false;
        if ((size_t)kind < parts->count)
            parts->values[kind] = scan_string("auto");
    } while (!css_at_end(in));
    return true;
}

/* CSS Writing Modes 3 §5.1.3. */
static bool split_orientation(css_reader *reader, scan_cursor in, css_parts *parts) {
    (void)reader;
    static const char *const orientations[] = {"mixed", "upright", "upright", "sideways", "sideways"};
    int index = scan_keyword_any_case(scan_trim(in), "auto 0 0deg 90 90deg");
    if (index >= 0)
        parts->values[0] = scan_string(orientations[index]);
    return index >= 0;
}

/* CSS Text 4 §3. */
static bool split_white_space(css_reader *reader, scan_cursor in, css_parts *parts) {
    static const char *const meanings[] = {"collapse", "preserve nowrap", "preserve", "preserve-breaks"};
    int index = css_take_word(&in, "normal pre pre-wrap pre-line");
    return (index < 0 || css_at_end(in)) &&
           split_any_order(reader, index < 0 ? in : scan_string(meanings[index]), parts);
}

/* The styles of wrapping, such as `balance`, all wrap in the plain way. */
static bool split_wrapping(css_reader *reader, scan_cursor in, css_parts *parts) {
    return css_take(&in, "auto balance pretty stable") ? css_at_end(in) : offer(reader, parts, 0, in);
}

/* CSS Flexbox 1 §7.1. */
static bool split_flex(css_reader *reader, scan_cursor in, css_parts *parts) {
    enum { GROW, SHRINK, BASIS };
    if (css_take(&in, "none")) {
        parts->values[SHRINK] = scan_string("0");
        return css_at_end(in);
    }
    if (!split_any_order(reader, in, parts))
        return false;
    if (!parts->values[GROW].at)
        parts->values[GROW] = scan_string("1");
    if (!parts->values[BASIS].at)
        parts->values[BASIS] = scan_string("0%");
    return true;
}

/* The longhands of `background` and `mask`. */
enum { LAYER_IMAGE, LAYER_POSITION, LAYER_REPEAT, LAYER_SIZE, LAYER_OTHERS };
enum { MASK_ORIGIN = LAYER_OTHERS, MASK_CLIP };

static bool offer_to_layer(css_reader *reader, css_parts *parts, scan_cursor *in, bool *in_size) {
    *in_size |= css_take_symbol(in, '/');
    scan_cursor component = next_component(in);
    return (*in_size && offer_to_any(reader, parts, LAYER_SIZE, LAYER_OTHERS, component)) ||
           offer_to_any(reader, parts, LAYER_IMAGE, LAYER_SIZE, component) ||
           offer_to_any(reader, parts, LAYER_OTHERS, parts->count, component);
}

static bool split_background_layer(css_reader *reader, scan_cursor in, css_parts *parts) {
    bool in_size = false;
    do {
        if (!css_take(&in, "scroll fixed local border-box padding-box") &&
            !offer_to_layer(reader, parts, &in, &in_size))
            return false;
    } while (!css_at_end(in));
    return true;
}

/* CSS Masking 1 §7.9. */
static bool split_mask_layer(css_reader *reader, scan_cursor in, css_parts *parts) {
    bool in_size = false;
    do {
        if (!offer_to_layer(reader, parts, &in, &in_size))
            return false;
    } while (!css_at_end(in));
    if (!parts->values[MASK_CLIP].at)
        parts->values[MASK_CLIP] = parts->values[MASK_ORIGIN];
    return true;
}

/* What the layers give one longhand, with commas between. */
static scan_cursor join_layers(css_store *store, const css_parts *layers, size_t count, size_t part,
                               const char *initial) {
    size_t start = css_list_start(store), length = 0;
    for (size_t i = 0; i < count; i++) {
        scan_cursor value = layers[i].values[part].at ? layers[i].values[part] : scan_string(initial);
        if (i > 0)
            css_list_add(store, ",", 1);
        css_list_add(store, value.at, scan_length(value));
    }
    const char *text = css_list_finish(store, start, 1, &length);
    return text ? (scan_cursor){text, text + length} : scan_string(initial);
}

/* `initials` has each longhand's initial value, or NULL if only the last layer may give it. */
static bool split_layers(css_reader *reader, scan_cursor in, css_parts *parts, splitter *split_layer,
                         const char *const *initials) {
    VECTOR(css_parts) layers = {0};
    const css_parts empty = *parts;
    bool is_valid = split_layer(reader, css_until(&in, ","), parts);
    while (is_valid && scan_char(&in, ',')) {
        for (size_t i = 0; i < parts->count; i++)
            is_valid &= initials[i] || !parts->values[i].at;
        is_valid = is_valid && VECTOR_PUSH(reader->store->job, &layers, *parts);
        *parts = empty;
        is_valid = is_valid && css_spend(reader->store, sizeof empty / 8) &&
                   split_layer(reader, css_until(&in, ","), parts);
    }
    if (is_valid && layers.count > 0 && (is_valid = VECTOR_PUSH(reader->store->job, &layers, *parts)))
        for (size_t i = 0; i < parts->count; i++)
            if (initials[i])
                parts->values[i] = join_layers(reader->store, layers.items, layers.count, i, initials[i]);
    VECTOR_RELEASE(&layers);
    return is_valid;
}

static bool split_background(css_reader *reader, scan_cursor in, css_parts *parts) {
    static const char *const initials[CSS_MOST_LONGHANDS] = {"none", "0 0", "repeat", "auto"};
    return split_layers(reader, in, parts, split_background_layer, initials);
}

static bool split_mask(css_reader *reader, scan_cursor in, css_parts *parts) {
    static const char *const initials[CSS_MOST_LONGHANDS] = {
        "none", "0 0", "repeat", "auto", "border-box", "border-box", "add", "match-source"};
    return split_layers(reader, in, parts, split_mask_layer, initials);
}

#define AS_ROW(field, name, how, traits, longhands) {split_##how, longhands},
static const struct {
    splitter *split;
    const char *longhands;
} shorthands[] = {CSS_SHORTHANDS(AS_ROW)};

static size_t row_of(css_property shorthand) {
    return (size_t)shorthand - CSS_LONGHANDS_END - 1;
}

void css_list_longhands(const css_store *store, css_property shorthand, css_parts *out) {
    out->count = 0;
    for (const char *name = shorthands[row_of(shorthand)].longhands; *name; out->count++) {
        const char *end = name + strcspn(name, " ");
        out->longhands[out->count] = css_find_property(store, (scan_cursor){name, end});
        out->values[out->count] = scan_string("initial");
        name = end + (*end == ' ');
    }
}

bool css_split_shorthand(css_reader *reader, css_property shorthand, scan_cursor text, css_parts *out) {
    css_list_longhands(reader->store, shorthand, out);
    css_parts given = *out;
    memset(given.values, 0, sizeof given.values);
    if (!shorthands[row_of(shorthand)].split(reader, text, &given))
        return false;

    for (size_t i = 0; i < given.count; i++)
        if (given.values[i].at)
            out->values[i] = given.values[i];
    return true;
}
