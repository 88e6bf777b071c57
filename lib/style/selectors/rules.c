#include "lib/style/selectors/rules.h"

enum { CROWDED = 8 }; /* From this bucket size on, try indexing a rule by an ancestor instead. */

enum { MANY_MATCHES = 256, STEPS_PER_SORTED_RULE = 32 }; /* Past this many, sorting is charged too. */

typedef struct {
    map *table; /* NULL for the universal bucket. */
    css_key_kind kind;
    scan_cursor name;
    size_t rules;
    const css_test *test;
} rule_key;

static bool key_of(const css_test *test, rule_key *out) {
    bool is_exact = test->kind == CSS_TEST_ATTRIBUTE && test->comparison == '=' && !test->any_case;
    if (test->kind == CSS_TEST_ID || test->kind == CSS_TEST_CLASS || is_exact)
        *out = (rule_key){.kind = is_exact                    ? CSS_KEY_VALUE
                                  : test->kind == CSS_TEST_ID ? CSS_KEY_ID
                                                              : CSS_KEY_CLASS,
                          .name = test->value};
    else if (test->name)
        *out = (rule_key){.kind = test->kind == CSS_TEST_TYPE ? CSS_KEY_TYPE : CSS_KEY_ATTRIBUTE,
                          .name = scan_string(test->name)};
    else
        return false;
    return true;
}

/* Prefers the key that the fewest rules have so far, then the kind that the fewest elements have. */
static void consider_keys(map tables[CSS_KEY_KINDS], const css_compound *compound, rule_key *best) {
    for (size_t i = 0; i < compound->count; i++) {
        rule_key candidate;
        if (!key_of(&compound->tests[i], &candidate))
            continue;
        candidate.test = &compound->tests[i];
        candidate.table = &tables[candidate.kind];
        const map_entry *entry = map_find(candidate.table, candidate.name.at, scan_length(candidate.name));
        candidate.rules = entry && entry->value ? ((const css_bucket *)entry->value)->count : 0;
        if (!best->table || candidate.rules < best->rules ||
            (candidate.rules == best->rules && candidate.kind < best->kind))
            *best = candidate;
    }
}

static rule_key choose_key(css_rules *rules, const css_selector *selector) {
    rule_key own = {.rules = rules->universal.count}, of_ancestor = {0};
    consider_keys(rules->own, &selector->compounds[selector->count - 1], &own);
    for (size_t i = 1; own.rules >= CROWDED && i < selector->count; i++)
        if (selector->compounds[i].combinator == ' ' || selector->compounds[i].combinator == '>')
            consider_keys(rules->of_ancestors, &selector->compounds[i - 1], &of_ancestor);
    if (!of_ancestor.table || of_ancestor.rules >= own.rules / CROWDED)
        return own;
    rules->has_ancestor_keys = true;
    of_ancestor.test = NULL;
    return of_ancestor;
}

bool css_add_rule(css_store *store, css_rules *rules, css_rule rule) {
    rule_key key = choose_key(rules, rule.selector);
    css_bucket *bucket = &rules->universal;
    if (key.table) {
        map_entry *entry = map_key_entry(store->job, key.table, key.name.at, scan_length(key.name));
        if (!entry || (!entry->value && !(entry->value = ARENA_NEW(&store->memory, css_bucket))))
            return job_out_of_memory(store->job);
        bucket = entry->value;
    }
    rule.order = rules->count++;
    rule.key = key.test;
    rule.next = bucket->first;
    const css_rule *kept = arena_copy(&store->memory, &rule, 1, sizeof rule);
    if (!kept)
        return false;
    bucket->first = kept;
    bucket->count++;
    return css_spend(store, rule.selector->count);
}

typedef struct {
    css_rule_list *matched;
    css_matcher *matcher;
    const dom_node *element;
} rule_search;

static void try_bucket(const rule_search *search, const css_bucket *bucket) {
    css_store *store = search->matcher->store;
    for (const css_rule *rule = bucket->first; rule && css_spend(store, 1); rule = rule->next) {
        search->matcher->known = rule->key;
        if ((!rule->media || css_media_holds(store, rule->media)) &&
            css_matches(search->matcher, rule->selector, search->element) &&
            !VECTOR_PUSH(store->job, search->matched, rule))
            return;
    }
}

static void try_key(const rule_search *search, const map *table, scan_cursor name) {
    const map_entry *entry = map_find(table, name.at, scan_length(name));
    search->matcher->store->steps += 1 + scan_length(name) / 16;
    if (!entry || !entry->value)
        return;
    /* Search each bucket once, even if a repeated class or several ancestors lead to it. */
    uint64_t *last_search = css_state_of(search->matcher->store, entry->value, sizeof *last_search);
    if (last_search && *last_search != search->matcher->searches) {
        *last_search = search->matcher->searches;
        try_bucket(search, entry->value);
    }
}

static void try_keys_of(const rule_search *search, const map tables[CSS_KEY_KINDS], const dom_node *holder) {
    if (tables[CSS_KEY_TYPE].count)
        try_key(search, &tables[CSS_KEY_TYPE], scan_string(holder->name->local));
    for (size_t i = 0; i < holder->attribute_count; i++) {
        const dom_attribute *attribute = &holder->attributes[i];
        const char *name = attribute->name->local;
        scan_cursor value = {attribute->value, attribute->value + attribute->length};
        if (tables[CSS_KEY_ATTRIBUTE].count)
            try_key(search, &tables[CSS_KEY_ATTRIBUTE], scan_string(name));
        if (tables[CSS_KEY_VALUE].count)
            try_key(search, &tables[CSS_KEY_VALUE], value);
        if (*name == 'i' && tables[CSS_KEY_ID].count && strcmp(name, "id") == 0)
            try_key(search, &tables[CSS_KEY_ID], value);
        if (*name == 'c' && tables[CSS_KEY_CLASS].count && strcmp(name, "class") == 0)
            while (value.at < value.end)
                try_key(search, &tables[CSS_KEY_CLASS], css_next_class(&value));
    }
}

void css_match_rules(const css_rules *rules, css_matcher *matcher, const dom_node *element,
                     css_rule_list *matched) {
    if (!rules->count)
        return;
    rule_search search = {matched, matcher, element};
    matcher->searches++;
    try_bucket(&search, &rules->universal);
    try_keys_of(&search, rules->own, element);
    while (rules->has_ancestor_keys && (element = css_parent(matcher, element)))
        try_keys_of(&search, rules->of_ancestors, element);
    if (matched->count > MANY_MATCHES)
        css_spend(matcher->store, matched->count * STEPS_PER_SORTED_RULE);
}

static int compare_rules(const css_rule *a, const css_rule *b, int layer_direction) {
    uint32_t level_a = css_level(a->origin, a->layer->rank), level_b = css_level(b->origin, b->layer->rank);
    if (level_a != level_b)
        return level_a < level_b ? -layer_direction : layer_direction;
    if (a->selector->specificity != b->selector->specificity)
        return a->selector->specificity < b->selector->specificity ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

static int compare_normal(const void *a, const void *b) {
    return compare_rules(*(const css_rule *const *)a, *(const css_rule *const *)b, 1);
}

/* Importance turns the order of origins and layers round (CSS Cascade 5 §6.1). */
static int compare_important(const void *a, const void *b) {
    return compare_rules(*(const css_rule *const *)a, *(const css_rule *const *)b, -1);
}

void css_sort_matched(css_rule_list *matched, bool for_important) {
    if (matched->count > 1)
        qsort((void *)matched->items, matched->count, sizeof(const css_rule *),
              for_important ? compare_important : compare_normal);
}

void css_rules_release(css_rules *rules) {
    for (size_t kind = 0; kind < CSS_KEY_KINDS; kind++) {
        map_release(&rules->own[kind]);
        map_release(&rules->of_ancestors[kind]);
    }
}
