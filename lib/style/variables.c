#include "lib/style/variables.h"

enum {
    LONGEST_EXPANSION = 2 << 20, /* In bytes, as in browsers (§3.3). */
    STEPS_PER_BYTE = 2,          /* So that the limit on steps bounds memory too. */
};

typedef struct {
    scan_cursor name;
    scan_cursor value; /* NULL if it has none. */
} variable;

struct css_variables { /* What one element changes. */
    const css_variables *inherited;
    size_t count;
    variable items[]; /* Sorted by name. */
};

typedef struct {
    variable variable; /* First, so that both sort alike. */
    size_t strength;
    enum { WAITING, EXPANDING, DONE } state;
    size_t depth; /* While it expands. */
} definition;

typedef struct {
    css_store *store;
    const css_variables *inherited;
    definition *own; /* Sorted by name. */
    size_t own_count;
    size_t depth;
    size_t cycle_depth; /* That of the outermost definition of the cycle being left, or 0. */
} expansion;

static bool starts_reference(const char *start, const char *bracket) {
    return bracket - start >= 3 && scan_keyword_any_case((scan_cursor){bracket - 3, bracket}, "var env") >= 0;
}

bool css_mentions_variables(scan_cursor text) {
    for (const char *at = text.at; at < text.end; at++)
        if (*at == '(' && starts_reference(text.at, at))
            return true;
    return false;
}

static int compare_names(const void *first, const void *second) {
    scan_cursor a = ((const variable *)first)->name, b = ((const variable *)second)->name;
    if (scan_length(a) != scan_length(b))
        return scan_length(a) < scan_length(b) ? -1 : 1;
    return memcmp(a.at, b.at, scan_length(a));
}

static scan_cursor inherited_value(const expansion *expander, scan_cursor name) {
    for (const css_variables *scope = expander->inherited; scope; scope = scope->inherited) {
        const variable *found =
            bsearch(&(variable){.name = name}, scope->items, scope->count, sizeof *found, compare_names);
        if (found)
            return found->value;
        expander->store->steps++;
    }
    return (scan_cursor){0};
}

static bool expand(expansion *expander, scan_cursor text, scan_cursor *out);

static void resolve(expansion *expander, definition *own) {
    if (own->state == EXPANDING && (!expander->cycle_depth || own->depth < expander->cycle_depth))
        expander->cycle_depth = own->depth;
    if (own->state != WAITING)
        return;
    size_t outer_cycle = expander->cycle_depth;
    scan_cursor text = own->variable.value, value;
    own->variable.value = (scan_cursor){0};
    own->state = EXPANDING;
    own->depth = ++expander->depth;
    expander->cycle_depth = 0;
    if (expand(expander, text, &value) && !expander->cycle_depth)
        own->variable.value = value;
    if (!expander->cycle_depth || expander->cycle_depth == own->depth ||
        (outer_cycle && outer_cycle < expander->cycle_depth))
        expander->cycle_depth = outer_cycle;
    expander->depth--;
    own->state = DONE;
}

static scan_cursor value_of(expansion *expander, scan_cursor name) {
    definition *own = expander->own_count ? bsearch(&(variable){.name = name}, expander->own,
                                                    expander->own_count, sizeof *own, compare_names)
                                          : NULL;
    if (!own)
        return inherited_value(expander, name);
    resolve(expander, own);
    return own->variable.value;
}

/* What the arguments of a var() or an env() stand for. No environment variable is defined. */
static bool follow_reference(expansion *expander, scan_cursor arguments, scan_cursor *out) {
    css_token name = css_next(&arguments);
    bool has_fallback = css_take_symbol(&arguments, ',');
    if (name.kind != CSS_TOKEN_IDENT || !(has_fallback || css_at_end(arguments)))
        return false;
    *out = value_of(expander, name.text);
    if (out->at || !has_fallback)
        return out->at != NULL;
    expander->depth++;
    bool is_valid = expand(expander, scan_trim(arguments), out);
    expander->depth--;
    return is_valid;
}

/* Reads up to and including the next reference, and returns the text before it. */
static scan_cursor find_reference(scan_cursor *in, scan_cursor *arguments) {
    scan_cursor before = *in;
    for (*arguments = (scan_cursor){0}; !css_at_end(*in);) {
        const char *start = in->at;
        if (css_take_function(in, "var env", arguments) >= 0)
            return (scan_cursor){before.at, start};
        /* References may be inside any brackets, so those are entered and not skipped. */
        css_skip_blanks(in);
        scan_cursor name = *in;
        while (scan_is_letter(scan_peek(&name)) || scan_is_digit(scan_peek(&name)) || scan_peek(&name) == '-')
            name.at++;
        if (scan_peek(&name) && strchr("([{", *name.at) &&
            !scan_equals_any_case((scan_cursor){in->at, name.at}, "url"))
            in->at = name.at + 1;
        else if (name.at > in->at && scan_peek(&name) != '(')
            *in = name;
        else
            css_next(in);
    }
    in->at = in->end;
    return before;
}

typedef VECTOR(scan_cursor) text_pieces;

static bool collect_pieces(expansion *expander, scan_cursor text, text_pieces *pieces) {
    job_context *job = expander->store->job;
    bool is_valid = true; /* Every reference is followed even so, to find cycles. */
    while (text.at < text.end) {
        scan_cursor arguments, value, before = find_reference(&text, &arguments);
        if (before.at < before.end && !VECTOR_PUSH(job, pieces, before))
            return false;
        if (arguments.at)
            is_valid &= follow_reference(expander, arguments, &value) && VECTOR_PUSH(job, pieces, value);
    }
    return is_valid;
}

/* The length is counted before any memory is taken. Spaces keep tokens from running together. */
static bool join_pieces(css_store *store, const text_pieces *pieces, size_t written, scan_cursor *out) {
    size_t length = 0, start = css_list_start(store);
    for (size_t i = 0; i < pieces->count && length <= written + LONGEST_EXPANSION; i++)
        length += scan_length(pieces->items[i]) + 1;
    if (length > written + LONGEST_EXPANSION) {
        job_warn(store->job, JOB_NOWHERE,
                 "a CSS variable expands past the limit of 2 MiB and counts as not given");
        return false;
    }
    if (!css_spend(store, length * STEPS_PER_BYTE) || !VECTOR_RESERVE(store->job, &store->lists, length))
        return false;
    for (size_t i = 0; i < pieces->count; i++)
        if ((i && !css_list_add(store, " ", 1)) ||
            !css_list_add(store, pieces->items[i].at, scan_length(pieces->items[i])))
            return css_list_abandon(store, start);
    const char *text = css_list_finish(store, start, 1, &length);
    if (text)
        *out = (scan_cursor){text, text + length};
    return text != NULL;
}

static bool expand(expansion *expander, scan_cursor text, scan_cursor *out) {
    css_store *store = expander->store;
    *out = text;
    if (!css_spend(store, scan_length(text)) || !job_may_descend(store->job, expander->depth, JOB_NOWHERE))
        return false;
    if (!css_mentions_variables(text))
        return true;
    text_pieces pieces = {0};
    bool is_valid =
        collect_pieces(expander, text, &pieces) && join_pieces(store, &pieces, scan_length(text), out);
    VECTOR_RELEASE(&pieces);
    return is_valid;
}

bool css_substitute(css_store *store, const css_variables *variables, scan_cursor text, scan_cursor *out) {
    return expand(&(expansion){.store = store, .inherited = variables}, text, out);
}

static int compare_definitions(const void *first, const void *second) {
    const definition *a = first, *b = second;
    int order = compare_names(a, b);
    return order ? order : a->strength > b->strength ? -1 : 1;
}

/* Keeps the strongest definition of each name, unless that one inherits. Returns how many are left. */
static size_t choose_definitions(definition *all, size_t count) {
    size_t kept = 0;
    variable previous = {0};
    qsort(all, count, sizeof *all, compare_definitions);
    for (size_t i = 0; i < count; i++) {
        definition own = all[i];
        css_outcome keyword = css_wide_keyword(own.variable.value);
        if (keyword == CSS_IS_INITIAL)
            own = (definition){.variable.name = own.variable.name, .state = DONE};
        if ((i == 0 || compare_names(&previous, &own) != 0) && keyword <= CSS_IS_INITIAL)
            all[kept++] = own;
        previous = own.variable;
    }
    return kept;
}

/* Values are the same if they are the same piece of the same text, as when one rule sets them everywhere. */
static const css_variables *share_changes(expansion *expander) {
    css_store *store = expander->store;
    size_t changed = 0, start = css_list_start(store);
    for (size_t i = 0; i < expander->own_count; i++) {
        definition own = expander->own[i];
        scan_cursor old = inherited_value(expander, own.variable.name);
        if (old.at != own.variable.value.at || old.end != own.variable.value.end)
            expander->own[changed++] = own;
    }
    bool is_listed =
        changed && css_list_add(store, &(css_variables){expander->inherited, changed}, sizeof(css_variables));
    for (size_t i = 0; is_listed && i < changed; i++)
        is_listed = css_list_add(store, &expander->own[i].variable, sizeof(variable)) &&
                    css_spend(store, sizeof(variable));
    const css_variables *variables = is_listed ? css_list_finish(store, start, 1, NULL) : NULL;
    css_list_abandon(store, start);
    return variables ? variables : expander->inherited;
}

const css_variables *css_define_variables(css_store *store, const css_variables *inherited,
                                          const css_declaration *declarations, size_t count) {
    VECTOR(definition) all = {0};
    for (size_t i = 0; i < count; i++) {
        definition own = {.variable = {declarations[i].name, declarations[i].value}, .strength = i};
        if (declarations[i].property == CSS_ID_CUSTOM && !VECTOR_PUSH(store->job, &all, own))
            break;
    }
    if (!all.count)
        return inherited;
    expansion expander = {.store = store, .inherited = inherited, .own = all.items};
    expander.own_count = choose_definitions(all.items, all.count);
    for (size_t i = 0; i < expander.own_count; i++)
        resolve(&expander, &expander.own[i]);
    const css_variables *variables = share_changes(&expander);
    VECTOR_RELEASE(&all);
    return variables;
}
