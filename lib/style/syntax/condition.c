#include "lib/style/syntax/condition.h"

#include "lib/style/syntax/declaration.h"

typedef enum { INVALID = -1, NO, UNKNOWN, YES } truth; /* Ordered so that `and` is the minimum. */

typedef struct condition_judge condition_judge;
struct condition_judge {
    css_store *store;
    const css_namespaces *namespaces;
    truth (*test)(const condition_judge *judge,
                  const css_token *brackets); /* Evaluates a leaf, such as a media feature. */
    size_t depth;
};

static truth truth_of(bool holds) {
    return holds ? YES : NO;
}

static truth negate(truth value) {
    return value == INVALID ? INVALID : (truth)(YES - value);
}

static truth read_condition(condition_judge *judge, scan_cursor in);

static truth read_brackets(condition_judge *judge, scan_cursor *in) {
    css_token token = css_next(in);
    if ((token.kind != CSS_TOKEN_FUNCTION && token.symbol != '(') ||
        !css_may_nest(judge->store, judge->depth))
        return INVALID;
    judge->depth++;
    truth value = token.kind == CSS_TOKEN_BLOCK ? read_condition(judge, token.inside) : INVALID;
    judge->depth--;
    return value == INVALID ? judge->test(judge, &token) : value;
}

/* Terms with `and` or with `or` between them, or one after `not`. */
static truth read_condition(condition_judge *judge, scan_cursor in) {
    enum { NONE = -1, AND, OR };
    bool is_negated = css_take(&in, "not");
    truth value = read_brackets(judge, &in);
    int joint = is_negated ? NONE : css_take_word(&in, "and or");
    for (int next = joint; next != NONE && value != INVALID; next = css_take_word(&in, "and or")) {
        truth term = read_brackets(judge, &in);
        value = next != joint || term == INVALID ? INVALID : (joint == AND) == (term < value) ? term : value;
    }
    return !css_at_end(in) ? INVALID : is_negated ? negate(value) : value;
}

/* ---- Media features, as for a colour screen with no pointer or user interaction. ---- */

static const char *discrete_feature(const css_environment *environment, scan_cursor name) {
    static const struct {
        const char *names, *value;
    } features[] = {{"hover any-hover pointer any-pointer scripting update forced-colors inverted-colors "
                     "overflow-block overflow-inline",
                     "none"},
                    {"prefers-reduced-motion prefers-contrast prefers-reduced-transparency", "no-preference"},
                    {"color-gamut", "srgb"},
                    {"dynamic-range", "standard"},
                    {"display-mode", "browser"}};
    if (scan_equals_any_case(name, "prefers-color-scheme"))
        return environment->prefers_dark ? "dark" : "light";
    if (scan_equals_any_case(name, "orientation"))
        return environment->screen.width > environment->screen.height ? "landscape" : "portrait";
    for (size_t i = 0; i < COUNT_OF(features); i++)
        if (scan_keyword_any_case(name, features[i].names) >= 0)
            return features[i].value;
    return NULL;
}

typedef struct {
    css_type type;
    double value;
} measure;

static bool range_feature(const css_environment *environment, scan_cursor name, measure *out) {
    geom_size screen = environment->screen;
    const measure measures[] = {{CSS_TYPE_LENGTH, screen.width},
                                {CSS_TYPE_LENGTH, screen.height},
                                {CSS_TYPE_NUMBER, screen.width / screen.height},
                                {CSS_TYPE_RESOLUTION, environment->zoom},
                                {CSS_TYPE_NUMBER, environment->zoom},
                                {CSS_TYPE_NUMBER, 8},
                                {CSS_TYPE_NUMBER, 0},
                                {CSS_TYPE_NUMBER, 0},
                                {CSS_TYPE_NUMBER, 0}};
    scan_word_any_case(&name, "device-");
    int index = scan_keyword_any_case(
        name, "width height aspect-ratio resolution pixel-ratio color color-index monochrome grid");
    if (index >= 0)
        *out = measures[index];
    return index >= 0;
}

typedef enum { NO_RELATION, LESS = 1, EQUAL = 2, GREATER = 4 } relation; /* Flags: "<=" is LESS | EQUAL. */

static unsigned read_relation(scan_cursor *in) {
    unsigned strict = css_take_symbol(in, '<') ? LESS : css_take_symbol(in, '>') ? GREATER : NO_RELATION;
    return strict | (css_take_symbol(in, '=') ? EQUAL : NO_RELATION);
}

/* Reads a bound, and tells how the feature relates to it. */
static relation read_bound(css_store *store, scan_cursor *in, measure feature) {
    css_reader reader = css_plain_reader(store);
    css_quantity bound;
    double divisor = 1;
    if (!css_read_quantity(&reader, in, feature.type | CSS_TYPE_NUMBER, &bound) ||
        (bound.type != feature.type && bound.amount.px != 0) ||
        (css_take_symbol(in, '/') && !css_read_number(&reader, in, &divisor)))
        return NO_RELATION;
    double value = bound.amount.px / divisor;
    return feature.value < value ? LESS : feature.value > value ? GREATER : EQUAL;
}

/* "width > 5px", "5px < width" or "5px < width <= 9px". */
static truth test_range(css_store *store, scan_cursor in) {
    scan_cursor rest = in;
    measure feature;
    css_token name;
    do
        name = css_next(&rest);
    while (name.kind != CSS_TOKEN_END && name.kind != CSS_TOKEN_IDENT);
    if (!range_feature(&store->environment, name.text, &feature))
        return UNKNOWN;
    bool holds = true;
    relation before = read_bound(store, &in, feature);
    if (before)
        holds = read_relation(&in) & (before == EQUAL ? EQUAL : before ^ (LESS | GREATER));
    if (css_next(&in).text.at != name.text.at)
        return UNKNOWN;
    unsigned wanted = read_relation(&in);
    if (wanted)
        holds &= (wanted & read_bound(store, &in, feature)) != 0;
    return css_at_end(in) ? truth_of(before || wanted ? holds : feature.value != 0) : UNKNOWN;
}

static truth test_feature(const condition_judge *judge, const css_token *brackets) {
    scan_cursor in = brackets->inside, name = css_next(&in).text;
    if (brackets->kind != CSS_TOKEN_BLOCK)
        return UNKNOWN;
    const char *state = discrete_feature(&judge->store->environment, name);
    if (state && css_at_end(in))
        return truth_of(scan_keyword(scan_string(state), "none no-preference") < 0);
    if (!css_take_symbol(&in, ':'))
        return test_range(judge->store, brackets->inside);
    if (state)
        return truth_of(css_take(&in, state) && css_at_end(in));
    scan_word_any_case(&name, "-webkit-");
    unsigned wanted = EQUAL | (scan_word_any_case(&name, "min-")   ? GREATER
                               : scan_word_any_case(&name, "max-") ? LESS
                                                                   : 0);
    measure feature;
    relation found = range_feature(&judge->store->environment, name, &feature)
                         ? read_bound(judge->store, &in, feature)
                         : NO_RELATION;
    return found && css_at_end(in) ? truth_of(wanted & found) : UNKNOWN;
}

static bool query_holds(css_store *store, scan_cursor query) {
    condition_judge judge = {.store = store, .test = test_feature};
    scan_cursor rest = query;
    bool is_negated = css_take_word(&rest, "not only") == 0;
    css_token type = css_next(&rest);
    if (type.kind != CSS_TOKEN_IDENT)
        return read_condition(&judge, query) == YES;
    truth value = css_at_end(rest) ? YES : css_take(&rest, "and") ? read_condition(&judge, rest) : INVALID;
    if (value != INVALID && css_match(&type, "all screen") < 0)
        value = NO;
    return (is_negated ? negate(value) : value) == YES;
}

static bool list_holds(css_store *store, scan_cursor in) {
    bool holds = css_at_end(in);
    do
        holds |= query_holds(store, css_until(&in, ","));
    while (scan_char(&in, ','));
    return holds;
}

bool css_media_holds(css_store *store, const css_media *media) {
    for (; media; media = media->outer) {
        struct {
            bool is_known, holds;
            unsigned screen_age;
        } *answer = css_state_of(store, media, sizeof *answer);
        if (answer && (!answer->is_known || answer->screen_age != store->screen_age)) {
            answer->holds = list_holds(store, media->queries);
            answer->is_known = true;
            answer->screen_age = store->screen_age;
        }
        if (!answer || !answer->holds)
            return false;
    }
    return true;
}

/* ---- @supports ---- */

static truth test_support(const condition_judge *judge, const css_token *brackets) {
    css_selector_list selectors;
    if (brackets->kind == CSS_TOKEN_BLOCK)
        return truth_of(css_supports_declaration(judge->store, brackets->inside));
    if (css_match(brackets, "selector") == 0)
        return truth_of(
            css_parse_selectors(judge->store, judge->namespaces, NULL, brackets->inside, &selectors) &&
            selectors.count == 1);
    scan_cursor format = brackets->inside;
    return truth_of(css_match(brackets, "font-format") == 0 &&
                    css_take(&format, "truetype opentype woff woff2 collection"));
}

bool css_supports(css_store *store, const css_namespaces *namespaces, scan_cursor condition) {
    return read_condition(&(condition_judge){.store = store, .namespaces = namespaces, .test = test_support},
                          condition) == YES;
}
