#include "lib/style/selectors/selector.h"

enum { TYPE_WEIGHT = 1, CLASS_WEIGHT = 1 << 10, ID_WEIGHT = 1 << 20, WEIGHT_FIELD = 1023 };

#define NEVER_TRUE                                                                                         \
    "hover active focus focus-visible focus-within visited target-within checked disabled enabled "        \
    "indeterminate default valid invalid required optional read-write placeholder-shown fullscreen modal " \
    "open popover-open playing paused host autofill user-valid user-invalid in-range out-of-range"
#define UNSEEN_PSEUDO_ELEMENTS                                                                          \
    "selection placeholder backdrop cue file-selector-button target-text spelling-error grammar-error " \
    "highlight part slotted details-content"

typedef struct {
    css_store *store;
    const css_namespaces *namespaces;
    const css_selector_list *parent;
    size_t depth;
    bool in_has, has_nesting_mark;
    css_pseudo_element pseudo_element; /* Of the selector being read. */
} selector_parser;

typedef enum { PLAIN, FORGIVING, RELATIVE, NESTED } list_kind;

static bool read_list(selector_parser *parser, scan_cursor text, list_kind kind, css_selector_list *out);

/* Each of the three counts stops at its largest value. */
static uint32_t add_specificity(uint32_t a, uint32_t b) {
    uint32_t sum = 0;
    for (uint32_t weight = TYPE_WEIGHT; weight <= ID_WEIGHT; weight *= CLASS_WEIGHT) {
        uint32_t count = (a / weight & WEIGHT_FIELD) + (b / weight & WEIGHT_FIELD);
        sum += weight * (count < WEIGHT_FIELD ? count : WEIGHT_FIELD);
    }
    return sum;
}

static uint32_t highest_specificity(css_selector_list list) {
    uint32_t highest = 0;
    for (size_t i = 0; i < list.count; i++)
        highest = list.items[i].specificity > highest ? list.items[i].specificity : highest;
    return highest;
}

static bool keep_value(selector_parser *parser, const css_token *token, css_test *test) {
    const char *text = token->has_escape ? css_intern_text(parser->store, token) : NULL;
    test->value = text ? scan_string(text) : token->text;
    return text || !token->has_escape;
}

/* Reads a name or "*", which becomes NULL. */
static bool read_name(selector_parser *parser, scan_cursor *in, const char **out) {
    *out = NULL;
    if (!css_starts_name(*in))
        return scan_char(in, '*');
    css_token name = css_next(in);
    return name.kind == CSS_TOKEN_IDENT && (*out = css_intern_text(parser->store, &name));
}

/* Reads "name", "prefix|name", "*|name" or "|name". The test's URI stays as it is if there is no prefix. */
static bool read_qualified_name(selector_parser *parser, scan_cursor *in, css_test *test) {
    bool has_first = scan_peek(in) != '|';
    if (has_first && !read_name(parser, in, &test->name))
        return false;
    scan_cursor rest = *in;
    if (!scan_char(&rest, '|') || scan_peek(&rest) == '=')
        return has_first;
    test->uri = has_first ? NULL : "";
    if (test->name) {
        const map_entry *prefix = map_find(&parser->namespaces->prefixes, test->name, strlen(test->name));
        if (!prefix)
            return false;
        test->uri = prefix->constant;
    }
    *in = rest;
    return read_name(parser, in, &test->name);
}

static bool read_attribute(selector_parser *parser, scan_cursor in, css_test *test) {
    *test = (css_test){.kind = CSS_TEST_ATTRIBUTE, .uri = ""};
    css_skip_blanks(&in);
    if (!read_qualified_name(parser, &in, test) || !test->name)
        return false;
    if (css_at_end(in))
        return true;
    test->comparison = css_next(&in).symbol;
    if (!test->comparison ||
        (test->comparison != '=' && !(strchr("~|^$*", test->comparison) && scan_char(&in, '='))))
        return false;
    css_token value = css_next(&in);
    test->any_case = css_take_word(&in, "i s") == 0;
    return (value.kind == CSS_TOKEN_IDENT || value.kind == CSS_TOKEN_STRING) && css_at_end(in) &&
           keep_value(parser, &value, test);
}

static int read_sign(scan_cursor *in) {
    return scan_char(in, '+') ? 1 : scan_char(in, '-') ? -1 : 0;
}

static bool read_digits(scan_cursor *in, int *out) {
    const char *start = in->at;
    for (*out = 0; scan_is_digit(scan_peek(in)); in->at++)
        *out = number_to_int(*out * 10.0 + (*in->at - '0'));
    return in->at > start;
}

/* An+B (CSS Syntax 3 §6). */
static bool read_formula(scan_cursor *in, css_test *test) {
    int parity = css_take_word(in, "even odd"), number;
    if (parity >= 0) {
        test->step = 2, test->offset = parity;
        return true;
    }
    css_skip_blanks(in);
    int sign = read_sign(in) < 0 ? -1 : 1;
    bool has_digits = read_digits(in, &number);
    if (!scan_word_any_case(in, "n")) {
        test->offset = sign * number;
        return has_digits;
    }
    test->step = sign * (has_digits ? number : 1);
    css_skip_blanks(in);
    if (!(sign = read_sign(in)))
        return true;
    css_skip_blanks(in);
    has_digits = read_digits(in, &number);
    test->offset = sign * number;
    return has_digits;
}

static bool read_nth(selector_parser *parser, scan_cursor in, int variant, css_test *test) {
    *test = (css_test){.kind = CSS_TEST_NTH, .from_end = variant & 1, .of_type = variant & 2};
    if (!read_formula(&in, test))
        return false;
    return !test->of_type && css_take(&in, "of") ? read_list(parser, in, PLAIN, &test->list) : css_at_end(in);
}

static bool read_has(selector_parser *parser, scan_cursor in, css_test *test) {
    test->kind = CSS_TEST_HAS;
    if (parser->in_has)
        return false;
    parser->in_has = true;
    bool is_valid = read_list(parser, in, RELATIVE, &test->list);
    parser->in_has = false;
    return is_valid;
}

static bool read_functional_class(selector_parser *parser, const css_token *token, css_test *test,
                                  uint32_t *weight) {
    enum { IS, WHERE, NOT, HAS, LANG, DIR, HOST, NTH_CHILD };
    int index = css_match(
        token, "is where not has lang dir host nth-child nth-last-child nth-of-type nth-last-of-type");
    scan_cursor in = token->inside;
    bool is_valid = index >= 0;
    if (index == IS || index == WHERE || index == NOT) {
        test->kind = index == NOT ? CSS_TEST_NOT : CSS_TEST_IS;
        is_valid = read_list(parser, in, index == NOT ? PLAIN : FORGIVING, &test->list);
    } else if (index == HAS) {
        is_valid = read_has(parser, in, test);
    } else if (index == LANG || index == DIR) {
        css_token name = css_next(&in);
        test->kind = index == LANG ? CSS_TEST_LANGUAGE : CSS_TEST_DIRECTION;
        is_valid = (name.kind == CSS_TOKEN_IDENT || name.kind == CSS_TOKEN_STRING) && css_at_end(in) &&
                   keep_value(parser, &name, test);
    } else if (index >= NTH_CHILD) {
        is_valid = read_nth(parser, in, index - NTH_CHILD, test);
    }
    *weight =
        index == WHERE ? 0 : add_specificity(index > HAS ? CLASS_WEIGHT : 0, highest_specificity(test->list));
    return is_valid;
}

static bool read_plain_class(const css_token *name, css_test *test) {
    int index;
    if ((index = css_match(name, "first-child last-child first-of-type last-of-type")) >= 0)
        *test = (css_test){.kind = CSS_TEST_NTH, .offset = 1, .from_end = index & 1, .of_type = index & 2};
    else if ((index = css_match(name, "only-child only-of-type")) >= 0)
        *test = (css_test){.kind = CSS_TEST_ONLY, .of_type = index == 1};
    else if (css_match(name, "root scope") >= 0)
        test->kind = CSS_TEST_ROOT;
    else if (css_match(name, "target") >= 0)
        test->kind = CSS_TEST_TARGET;
    else if (css_match(name, "empty") >= 0)
        test->kind = CSS_TEST_EMPTY;
    else if (css_match(name, "link any-link") >= 0)
        test->kind = CSS_TEST_LINK;
    else if (css_match(name, "defined read-only") >= 0)
        test->kind = CSS_TEST_TYPE;
    else
        return css_match(name, NEVER_TRUE) >= 0;
    return true;
}

/* It stands in no :is() or the like (Selectors 4 §3.6). Browsers accept any -webkit- name. */
static bool read_pseudo_element(selector_parser *parser, const css_token *name, css_test *test) {
    enum { BEFORE, AFTER, MARKER };
    int index = css_match(name, "before after marker first-line first-letter");
    if (parser->depth > 1)
        return false;
    if (index < 0) {
        scan_cursor text = name->text;
        return css_match(name, UNSEEN_PSEUDO_ELEMENTS) >= 0 || scan_word_any_case(&text, "-webkit-") ||
               scan_word_any_case(&text, "view-transition");
    }
    parser->pseudo_element = index == BEFORE  ? CSS_PSEUDO_BEFORE
                             : index == AFTER ? CSS_PSEUDO_AFTER
                                              : CSS_PSEUDO_UNSUPPORTED;
    *test = (css_test){.kind = CSS_TEST_TYPE, .name = index == MARKER ? "li" : NULL};
    return name->kind == CSS_TOKEN_IDENT;
}

static bool read_pseudo(selector_parser *parser, scan_cursor *in, css_test *test, uint32_t *weight) {
    bool has_two_colons = scan_char(in, ':');
    if (!css_starts_name(*in))
        return false;
    css_token token = css_next(in);
    test->kind = CSS_TEST_NEVER;
    if (has_two_colons || css_match(&token, "before after first-line first-letter") >= 0) {
        *weight = TYPE_WEIGHT;
        return read_pseudo_element(parser, &token, test);
    }
    return token.kind == CSS_TOKEN_FUNCTION ? read_functional_class(parser, &token, test, weight)
                                            : read_plain_class(&token, test);
}

static css_test nesting_test(const selector_parser *parser) {
    return parser->parent ? (css_test){.kind = CSS_TEST_IS, .list = *parser->parent}
                          : (css_test){.kind = CSS_TEST_ROOT};
}

/* Reads what may follow the type in a compound selector. */
static bool read_test(selector_parser *parser, scan_cursor *in, css_test *test, uint32_t *weight) {
    *weight = CLASS_WEIGHT;
    if (scan_peek(in) == '[')
        return read_attribute(parser, css_next(in).inside, test);
    char mark = *in->at++;
    if (mark == ':')
        return read_pseudo(parser, in, test, weight);
    if (mark == '&') {
        parser->has_nesting_mark = true;
        *test = nesting_test(parser);
        *weight = highest_specificity(test->list);
        return true;
    }
    if (!css_starts_name(*in))
        return false;
    css_token name = css_next(in);
    test->kind = mark == '#' ? CSS_TEST_ID : CSS_TEST_CLASS;
    *weight = mark == '#' ? ID_WEIGHT : CLASS_WEIGHT;
    return name.kind == CSS_TOKEN_IDENT && keep_value(parser, &name, test);
}

static bool starts_test(scan_cursor *in) {
    scan_cursor rest = *in;
    if (css_skip_blanks(&rest) || !scan_peek(&rest) || !strchr("#.[:&", *rest.at))
        return false;
    *in = rest;
    return true;
}

static bool read_compound(selector_parser *parser, scan_cursor *in, css_compound *compound,
                          uint32_t *specificity) {
    css_store *store = parser->store;
    size_t start = css_list_start(store);
    css_test type = {.kind = CSS_TEST_TYPE, .uri = parser->namespaces->default_uri};
    if (!starts_test(in) && !read_qualified_name(parser, in, &type))
        return false;
    if ((type.name || type.uri) && !css_list_add(store, &type, sizeof type))
        return false;
    *specificity = add_specificity(*specificity, type.name ? TYPE_WEIGHT : 0);
    while (starts_test(in)) {
        css_test test = {0};
        uint32_t weight;
        bool follows_pseudo_element = parser->pseudo_element != CSS_NO_PSEUDO_ELEMENT;
        if (!read_test(parser, in, &test, &weight))
            return css_list_abandon(store, start);
        if (follows_pseudo_element) /* Whatever follows a pseudo-element never matches in a still image. */
            test.kind = CSS_TEST_NEVER;
        if (!css_list_add(store, &test, sizeof test) || !css_spend(store, 1 + test.list.count))
            return css_list_abandon(store, start);
        *specificity = add_specificity(*specificity, weight);
    }
    return (compound->tests = css_list_keep(store, start, sizeof(css_test), &compound->count));
}

/* Returns NUL if there is none. */
static char read_combinator(scan_cursor *in) {
    bool has_space = css_skip_blanks(in);
    char symbol = scan_peek(in);
    if (symbol != '>' && symbol != '+' && symbol != '~')
        return has_space ? ' ' : '\0';
    in->at++;
    css_skip_blanks(in);
    return symbol;
}

static bool add_compounds(selector_parser *parser, scan_cursor in, char combinator, uint32_t *specificity) {
    for (;; combinator = read_combinator(&in)) {
        css_compound compound = {.combinator = combinator};
        if (!combinator || !read_compound(parser, &in, &compound, specificity) ||
            !css_list_add(parser->store, &compound, sizeof compound))
            return false;
        if (css_at_end(in))
            return true;
        if (parser->pseudo_element != CSS_NO_PSEUDO_ELEMENT)
            return false;
    }
}

/* A relative selector starts at an anchor; so does a nested one without "&" (CSS Nesting 1 §2.1). Room for
 * that compound is left in front, since only the whole selector shows whether it is needed. */
static bool read_complex(selector_parser *parser, scan_cursor in, list_kind kind, css_selector *out) {
    css_store *store = parser->store;
    size_t start = css_list_start(store);
    char first = read_combinator(&in);
    bool leads = first && first != ' ', may_lead = kind == RELATIVE || kind == NESTED;
    *out = (css_selector){0};
    parser->has_nesting_mark &= kind != NESTED;
    if (parser->depth == 1)
        parser->pseudo_element = CSS_NO_PSEUDO_ELEMENT;
    if ((leads && !may_lead) ||
        (may_lead && !css_list_add(store, &(css_compound){0}, sizeof(css_compound))) ||
        !add_compounds(parser, in, (char)(leads ? first : ' '), &out->specificity))
        return css_list_abandon(store, start);
    out->pseudo_element = parser->pseudo_element;
    if (!(out->compounds = css_list_keep(store, start, sizeof(css_compound), &out->count)) || !may_lead)
        return out->compounds != NULL;
    if (kind == NESTED && !leads && parser->has_nesting_mark) {
        out->compounds++, out->count--;
        return true;
    }
    css_test anchor = kind == NESTED ? nesting_test(parser) : (css_test){.kind = CSS_TEST_ANCHOR};
    out->specificity = add_specificity(out->specificity, highest_specificity(anchor.list));
    out->compounds[0] =
        (css_compound){.tests = arena_copy(&store->memory, &anchor, 1, sizeof anchor), .count = 1};
    return out->compounds[0].tests && css_spend(store, anchor.list.count);
}

static bool read_list(selector_parser *parser, scan_cursor text, list_kind kind, css_selector_list *out) {
    css_store *store = parser->store;
    size_t start = css_list_start(store);
    bool is_valid = css_may_nest(store, parser->depth++);
    while (is_valid) {
        css_selector selector;
        is_valid = read_complex(parser, css_until(&text, ","), kind, &selector)
                       ? css_list_add(store, &selector, sizeof selector)
                       : kind == FORGIVING && job_ok(store->job);
        if (!scan_char(&text, ','))
            break;
    }
    parser->depth--;
    if (!is_valid)
        return css_list_abandon(store, start);
    return (out->items = css_list_keep(store, start, sizeof(css_selector), &out->count));
}

bool css_parse_selectors(css_store *store, const css_namespaces *namespaces, const css_selector_list *parent,
                         scan_cursor text, css_selector_list *out) {
    selector_parser parser = {.store = store, .namespaces = namespaces, .parent = parent};
    return read_list(&parser, text, parent ? NESTED : PLAIN, out);
}
