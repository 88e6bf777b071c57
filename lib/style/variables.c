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
    size_t is_local;  /* Not inherited. A size_t, to leave no padding: the struct is interned. */
    variable items[]; /* Sorted by name. */
};

typedef struct {
    scan_cursor initial; /* NULL if it has none. */
    bool is_local;
} registration;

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
    size_t cycle_depth; /* While unwinding a cycle, the depth of its outermost definition; else 0. */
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

void css_register_variable(css_store *store, map *registered, scan_cursor prelude, scan_cursor block) {
    enum { SYNTAX, INHERITS, INITIAL_VALUE, DESCRIPTORS };
    scan_cursor name = css_next(&prelude).text, given[DESCRIPTORS] = {0};
    do {
        scan_cursor descriptor = css_until(&block, ";");
        int index = css_take_word(&descriptor, "syntax inherits initial-value");
        if (index >= 0 && css_take_symbol(&descriptor, ':'))
            given[index] = scan_trim(descriptor);
    } while (scan_char(&block, ';'));
    int is_local = given[INHERITS].at ? css_take_word(&given[INHERITS], "true false") : -1;
    if (is_local < 0 || !given[SYNTAX].at || name.at == name.end)
        return;
    registration own = {given[INITIAL_VALUE], is_local};
    map_entry *entry = map_key_entry(store->job, registered, name.at, scan_length(name));
    if (entry)
        entry->constant = arena_copy(&store->memory, &own, 1, sizeof own);
    else
        job_out_of_memory(store->job);
}

static registration registration_of(const css_store *store, scan_cursor name) {
    for (size_t i = 0; i < COUNT_OF(store->registered); i++) {
        const map_entry *entry =
            store->registered[i] ? map_find(store->registered[i], name.at, scan_length(name)) : NULL;
        if (entry && entry->constant)
            return *(const registration *)entry->constant;
    }
    return (registration){0};
}

const css_variables *css_inherit_variables(const css_variables *parent) {
    return parent && parent->is_local ? parent->inherited : parent;
}

static scan_cursor value_in(css_store *store, const css_variables *scope, scan_cursor name) {
    for (; scope; scope = scope->inherited) {
        const variable *found =
            bsearch(&(variable){.name = name}, scope->items, scope->count, sizeof *found, compare_names);
        if (found)
            return found->value;
        store->steps++;
    }
    return registration_of(store, name).initial;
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
        return value_in(expander->store, expander->inherited, name);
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
    bool is_valid = true; /* After an invalid reference the rest are still followed, to find cycles. */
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

/* Keeps the strongest definition of each name, unless that one changes nothing. Returns how many are left. */
static size_t choose_definitions(css_store *store, const css_variables *parent, definition *all,
                                 size_t count) {
    size_t kept = 0;
    variable previous = {0};
    qsort(all, count, sizeof *all, compare_definitions);
    for (size_t i = 0; i < count; i++) {
        definition own = all[i];
        scan_cursor name = own.variable.name;
        css_outcome keyword = css_wide_keyword(own.variable.value);
        if (keyword == CSS_IS_INITIAL || keyword == CSS_IS_INHERIT)
            own = (definition){
                .variable = {name, value_in(store, keyword == CSS_IS_INHERIT ? parent : NULL, name)},
                .state = DONE};
        if ((i == 0 || compare_names(&previous, &own) != 0) && keyword <= CSS_IS_INHERIT)
            all[kept++] = own;
        previous = own.variable;
    }
    return kept;
}

/* Returns `outer` plus the changed variables whose `is_local` matches, interned. Values are compared by
 * address, which is enough when one rule sets them on every element. */
static const css_variables *share_changes(const expansion *expander, const css_variables *outer,
                                          bool is_local) {
    css_store *store = expander->store;
    size_t start = css_list_start(store);
    css_variables head = {outer, 0, is_local};
    bool is_listed = css_list_add(store, &head, sizeof head);
    for (size_t i = 0; is_listed && i < expander->own_count; i++) {
        const variable *own = &expander->own[i].variable;
        if (registration_of(store, own->name).is_local != is_local)
            continue;
        scan_cursor old = value_in(store, outer, own->name);
        if (old.at != own->value.at || old.end != own->value.end) {
            is_listed = css_list_add(store, own, sizeof *own) && css_spend(store, sizeof *own);
            head.count++;
        }
    }
    const css_variables *variables = NULL;
    if (is_listed && head.count) {
        memcpy(store->lists.items + start, &head, sizeof head);
        variables = css_list_finish(store, start, 1, NULL);
    }
    css_list_abandon(store, start);
    return variables ? variables : outer;
}

const css_variables *css_define_variables(css_store *store, const css_variables *parent,
                                          const css_declaration *declarations, size_t count) {
    const css_variables *inherited = css_inherit_variables(parent);
    VECTOR(definition) all = {0};
    for (size_t i = 0; i < count; i++) {
        definition own = {.variable = {declarations[i].name, declarations[i].value}, .strength = i};
        if (declarations[i].property == CSS_ID_CUSTOM && !VECTOR_PUSH(store->job, &all, own))
            break;
    }
    if (!all.count)
        return inherited;
    expansion expander = {.store = store, .inherited = inherited, .own = all.items};
    expander.own_count = choose_definitions(store, parent, all.items, all.count);
    for (size_t i = 0; i < expander.own_count; i++)
        resolve(&expander, &expander.own[i]);
    const css_variables *variables =
        share_changes(&expander, share_changes(&expander, inherited, false), true);
    VECTOR_RELEASE(&all);
    return variables;
}
