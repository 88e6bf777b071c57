#include "lib/style/selectors/selector.h"

struct css_rank { /* Counted from 1, by [of_type][from_end]; 0 until it is known. */
    uint32_t position[2][2];
};

/* How far back a failure sends the search. Without this, combinators would take exponential time. */
typedef enum { MATCHES, FAILS_HERE, FAILS_FOR_SIBLINGS, FAILS_FOR_ANCESTORS } verdict;

void css_matcher_release(css_matcher *matcher) {
    free(matcher->ranks);
    map_release(&matcher->has_answers);
}

scan_cursor css_next_class(scan_cursor *list) {
    scan_spaces(list);
    const char *start = list->at;
    while (list->at < list->end && !scan_is_space(*list->at))
        list->at++;
    return (scan_cursor){start, list->at};
}

static const dom_node *sibling(const css_matcher *matcher, const dom_node *node, bool forwards) {
    if (node == matcher->shadow_root)
        return NULL;
    do
        node = forwards ? node->next : node->previous;
    while (node && !dom_is_element(node));
    return node;
}

static bool matches_any(css_matcher *matcher, css_selector_list list, const dom_node *element) {
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i].pseudo_element == CSS_NO_PSEUDO_ELEMENT &&
            css_matches(matcher, &list.items[i], element))
            return true;
    return false;
}

/* ---- Attributes ---- */

static bool starts_with(scan_cursor text, scan_cursor start, bool any_case) {
    size_t length = scan_length(start), i = 0;
    if (length > scan_length(text))
        return false;
    while (i < length &&
           (text.at[i] == start.at[i] || (any_case && scan_lower(text.at[i]) == scan_lower(start.at[i]))))
        i++;
    return i == length;
}

static bool is_same(scan_cursor a, scan_cursor b, bool any_case) {
    return scan_length(a) == scan_length(b) && starts_with(a, b, any_case);
}

static bool compare_text(css_store *store, scan_cursor text, char comparison, scan_cursor value,
                         bool any_case) {
    size_t length = scan_length(value);
    if (!comparison || comparison == '=')
        return !comparison || is_same(text, value, any_case);
    if (comparison == '|')
        return starts_with(text, value, any_case) && (scan_length(text) == length || text.at[length] == '-');
    if (!length || length > scan_length(text))
        return false;
    if (comparison == '^' || comparison == '$')
        return starts_with((scan_cursor){comparison == '^' ? text.at : text.end - length, text.end}, value,
                           any_case);
    while (text.at < text.end && css_spend(store, 1 + length / 16)) {
        if (comparison == '~' ? is_same(css_next_class(&text), value, any_case)
                              : starts_with(text, value, any_case))
            return true;
        text.at += comparison == '*';
    }
    return false;
}

static bool has_name(const dom_name *name, const char *local, const char *uri) {
    return (!local || strcmp(name->local, local) == 0) && (!uri || strcmp(name->uri, uri) == 0);
}

static bool has_attribute(css_matcher *matcher, const dom_node *element, const char *local, const char *uri,
                          char comparison, const css_test *test) {
    matcher->store->steps += element->attribute_count / 4;
    for (size_t i = 0; i < element->attribute_count; i++) {
        const dom_attribute *attribute = &element->attributes[i];
        scan_cursor text = {attribute->value, attribute->value + attribute->length};
        if (*attribute->name->local == *local && has_name(attribute->name, local, uri) &&
            compare_text(matcher->store, text, comparison, test->value, test->any_case))
            return true;
    }
    return false;
}

/* The value of `lang` or `dir` that holds for an element, or NULL. */
static const char *inherited_attribute(css_matcher *matcher, const dom_node *element, const char *local) {
    for (; element && css_spend(matcher->store, 1 + element->attribute_count); element = element->parent) {
        const dom_attribute *of_xml = dom_find_attribute(element, DOM_NS_XML, local);
        const char *value = of_xml ? of_xml->value : dom_get(element, local);
        if (value)
            return value;
    }
    return NULL;
}

static bool inherits(css_matcher *matcher, const dom_node *element, const char *local, const char *fallback,
                     const css_test *test) {
    const char *value = inherited_attribute(matcher, element, local);
    return compare_text(matcher->store, scan_string(value ? value : fallback), '|', test->value, true);
}

/* ---- Positions among siblings ---- */

/* Ranks all of a parent's children at once. `counts` is scratch space, zero before and after. */
static void rank_children(struct css_rank *ranks, uint32_t *counts, const dom_node *parent) {
    uint32_t total = 0;
    DOM_FOR_EACH_ELEMENT (child, parent) {
        ranks[child->index].position[0][0] = ++total;
        ranks[child->index].position[1][0] = ++counts[child->name->index];
    }
    DOM_FOR_EACH_ELEMENT (child, parent) {
        ranks[child->index].position[0][1] = total--;
        ranks[child->index].position[1][1] = counts[child->name->index]--;
    }
}

static size_t position_of(css_matcher *matcher, const dom_node *element, bool of_type, bool from_end) {
    const dom_document *document = matcher->document;
    if (!css_parent(matcher, element))
        return 1;
    if (!matcher->ranks &&
        !(matcher->ranks = calloc(document->element_count + document->name_count, sizeof *matcher->ranks)))
        return job_out_of_memory(matcher->store->job);
    if (!matcher->ranks[element->index].position[0][0])
        rank_children(matcher->ranks, (uint32_t *)(matcher->ranks + document->element_count),
                      element->parent);
    return matcher->ranks[element->index].position[of_type][from_end];
}

typedef struct { /* The last answer of a search along siblings, at which the next search can stop. */
    const dom_node *element, *shadow_root;
    size_t answer;
    unsigned target_age;
} css_sibling_memo;

/* `part` is a test or a compound. NULL on failure. */
static css_sibling_memo *memo_of(const css_matcher *matcher, const void *part) {
    return css_state_of(matcher->store, part, sizeof(css_sibling_memo));
}

static bool remembers(const css_matcher *matcher, const css_sibling_memo *memo, const dom_node *element) {
    return memo->element == element && memo->shadow_root == matcher->shadow_root &&
           memo->target_age == matcher->target_age;
}

/* The position of an element that matches the list among its siblings that do. Elements are asked in
 * document order, so the last answer is usually a few siblings back. */
static size_t position_among(css_matcher *matcher, const css_test *test, const dom_node *element) {
    css_sibling_memo *memo = memo_of(matcher, test);
    if (!memo)
        return 0;
    size_t between = 0, position = 1;
    const dom_node *other = element;
    while (other && !remembers(matcher, memo, other) && css_spend(matcher->store, 1)) {
        other = sibling(matcher, other, false);
        between += other && matches_any(matcher, test->list, other);
    }
    if (other)
        position = test->from_end ? memo->answer - between : memo->answer + between;
    else if (!test->from_end)
        position += between;
    else
        for (other = element; (other = sibling(matcher, other, true)) && css_spend(matcher->store, 1);)
            position += matches_any(matcher, test->list, other);
    *memo = (css_sibling_memo){element, matcher->shadow_root, position, matcher->target_age};
    return position;
}

static bool is_nth(css_matcher *matcher, const css_test *test, const dom_node *element) {
    if (test->list.count && !matches_any(matcher, test->list, element))
        return false;
    size_t position = test->list.count ? position_among(matcher, test, element)
                                       : position_of(matcher, element, test->of_type, test->from_end);
    int64_t distance = (int64_t)(position & UINT32_MAX) - test->offset;
    return test->step ? distance % test->step == 0 && distance / test->step >= 0 : distance == 0;
}

/* ---- :has() ---- */

static bool matches_within(css_matcher *matcher, const css_selector *selector, const dom_node *top,
                           bool descends) {
    for (const dom_node *node = top; node && css_spend(matcher->store, 1);
         node = descends ? dom_following(node, top) : NULL)
        if (dom_is_element(node) && css_matches(matcher, selector, node))
            return true;
    return false;
}

/* The first of the anchor's children or later siblings in which the selector matches, or NULL. */
static const dom_node *find_relative(css_matcher *matcher, const css_selector *selector,
                                     const dom_node *anchor) {
    char first = selector->compounds[1].combinator;
    bool descends = first == ' ';
    size_t reach = first == '+' ? selector->count - 1 : SIZE_MAX; /* In siblings. */
    for (size_t i = 2; i < selector->count; i++) {
        char combinator = selector->compounds[i].combinator;
        descends |= combinator == ' ' || combinator == '>';
        reach = combinator == '~' ? SIZE_MAX : reach;
    }
    const dom_node *top =
        first == ' ' || first == '>' ? dom_element_from(anchor->first_child) : sibling(matcher, anchor, true);
    for (; top && reach && job_ok(matcher->store->job); top = dom_element_from(top->next), reach--)
        if (matches_within(matcher, selector, top, descends))
            return top;
    return NULL;
}

/* For "~ x", what an earlier sibling found holds until that match is passed. */
static bool has_relative(css_matcher *matcher, const css_selector *selector, const dom_node *anchor) {
    if (selector->count > 2 || selector->compounds[1].combinator != '~' || anchor == matcher->shadow_root)
        return find_relative(matcher, selector, anchor);
    css_sibling_memo *memo = memo_of(matcher, &selector->compounds[1]);
    if (!memo)
        return false;
    if (!memo->element || memo->element->parent != anchor->parent ||
        memo->shadow_root != matcher->shadow_root || memo->target_age != matcher->target_age ||
        anchor->index < memo->element->index || anchor->index >= memo->answer) {
        const dom_node *found = find_relative(matcher, selector, anchor);
        *memo = (css_sibling_memo){anchor, matcher->shadow_root, found ? found->index : SIZE_MAX,
                                   matcher->target_age};
    }
    return memo->answer != SIZE_MAX;
}

/* Every descendant may ask about the same ancestor, so answers that took long are kept. */
static bool has(css_matcher *matcher, const css_test *test, const dom_node *element) {
    enum { WORTH_KEEPING = 256 };
    css_store *store = matcher->store;
    const void *key[] = {test, element, element == matcher->shadow_root ? element : NULL};
    map_entry *entry = map_find(&matcher->has_answers, key, sizeof key);
    if (entry)
        return entry->number;
    const dom_node *outer_anchor = matcher->anchor;
    uint64_t steps_before = store->steps;
    bool found = false;
    matcher->anchor = element;
    for (size_t i = 0; i < test->list.count && !found; i++)
        found = has_relative(matcher, &test->list.items[i], element);
    matcher->anchor = outer_anchor;
    if (store->steps - steps_before < WORTH_KEEPING)
        return found;
    const void *kept = arena_copy(&store->memory, key, 1, sizeof key);
    if (!kept || !(entry = map_key_entry(matcher->store->job, &matcher->has_answers, kept, sizeof key)))
        return job_out_of_memory(store->job);
    entry->number = found;
    return found;
}

/* ---- Compound and complex selectors ---- */

static bool is_target(css_matcher *matcher, const dom_node *element) {
    matcher->has_read_target = true;
    const char *id = matcher->store->environment.target_id;
    return id && element == dom_find_id(matcher->document, id, strlen(id));
}

static bool passes(css_matcher *matcher, const css_test *test, const dom_node *element) {
    switch (test->kind) {
    case CSS_TEST_TYPE: return has_name(element->name, test->name, test->uri);
    case CSS_TEST_ID: return has_attribute(matcher, element, "id", "", '=', test);
    case CSS_TEST_CLASS:
        return test == matcher->known || has_attribute(matcher, element, "class", "", '~', test);
    case CSS_TEST_ATTRIBUTE:
        return has_attribute(matcher, element, test->name, test->uri, test->comparison, test);
    case CSS_TEST_IS: return matches_any(matcher, test->list, element);
    case CSS_TEST_NOT: return !matches_any(matcher, test->list, element);
    case CSS_TEST_HAS: return has(matcher, test, element);
    case CSS_TEST_NTH: return is_nth(matcher, test, element);
    case CSS_TEST_ONLY:
        return position_of(matcher, element, test->of_type, false) == 1 &&
               position_of(matcher, element, test->of_type, true) == 1;
    case CSS_TEST_ROOT: return element == matcher->document->top && element != matcher->shadow_root;
    case CSS_TEST_TARGET: return is_target(matcher, element);
    case CSS_TEST_EMPTY: return !element->first_child;
    case CSS_TEST_LINK: return has_name(element->name, "a", NULL) && dom_href(element);
    case CSS_TEST_LANGUAGE: return inherits(matcher, element, "lang", "", test);
    case CSS_TEST_DIRECTION: return inherits(matcher, element, "dir", "ltr", test);
    case CSS_TEST_ANCHOR: return element == matcher->anchor;
    case CSS_TEST_NEVER: break;
    }
    return false;
}

static verdict match_from(css_matcher *matcher, const css_selector *selector, size_t index,
                          const dom_node *element);

static verdict match_ancestor(css_matcher *matcher, const css_selector *selector, size_t index,
                              const dom_node *element) {
    while ((element = css_parent(matcher, element))) {
        verdict result = match_from(matcher, selector, index, element);
        if (result == MATCHES || result == FAILS_FOR_ANCESTORS)
            return result;
    }
    return FAILS_FOR_ANCESTORS;
}

static verdict match_earlier_sibling(css_matcher *matcher, const css_selector *selector, size_t index,
                                     const dom_node *element) {
    css_sibling_memo *memo = memo_of(matcher, &selector->compounds[index]);
    if (!memo)
        return FAILS_FOR_ANCESTORS;
    verdict result = FAILS_HERE;
    if (matcher->anchor && index == 0 && selector->compounds->count == 1 &&
        selector->compounds->tests->kind == CSS_TEST_ANCHOR)
        return element->parent == matcher->anchor->parent && element->index > matcher->anchor->index
                   ? MATCHES
                   : FAILS_FOR_SIBLINGS;
    for (const dom_node *other = element; result == FAILS_HERE;) {
        if (!matcher->anchor && remembers(matcher, memo, other))
            result = (verdict)memo->answer;
        else if ((other = sibling(matcher, other, false)))
            result = match_from(matcher, selector, index, other);
        else
            result = FAILS_FOR_SIBLINGS;
    }
    *memo = (css_sibling_memo){element, matcher->shadow_root, result, matcher->target_age};
    return result;
}

static verdict match_combinator(css_matcher *matcher, const css_selector *selector, size_t index,
                                const dom_node *element) {
    const dom_node *other;
    switch (selector->compounds[index].combinator) {
    case '>': {
        other = css_parent(matcher, element);
        verdict result = other ? match_from(matcher, selector, index - 1, other) : FAILS_FOR_ANCESTORS;
        return result == FAILS_HERE ? FAILS_FOR_SIBLINGS : result;
    }
    case '+':
        other = sibling(matcher, element, false);
        return other ? match_from(matcher, selector, index - 1, other) : FAILS_FOR_SIBLINGS;
    case '~': return match_earlier_sibling(matcher, selector, index - 1, element);
    default: return match_ancestor(matcher, selector, index - 1, element);
    }
}

/* Matches the compound at `index` on the element, and those before it leftwards from there. */
static verdict match_from(css_matcher *matcher, const css_selector *selector, size_t index,
                          const dom_node *element) {
    const css_compound *compound = &selector->compounds[index];
    if (!css_spend(matcher->store, 1 + compound->count) ||
        !job_may_descend(matcher->store->job, matcher->depth, JOB_NOWHERE))
        return FAILS_FOR_ANCESTORS;
    verdict result = MATCHES;
    matcher->depth++;
    for (size_t i = 0; i < compound->count && result == MATCHES; i++)
        result = passes(matcher, &compound->tests[i], element) ? MATCHES : FAILS_HERE;
    if (result == MATCHES && index > 0)
        result = match_combinator(matcher, selector, index, element);
    matcher->depth--;
    return result;
}

bool css_matches(css_matcher *matcher, const css_selector *selector, const dom_node *element) {
    return match_from(matcher, selector, selector->count - 1, element) == MATCHES;
}
