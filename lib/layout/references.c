#include "lib/layout/references.h"

#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/links.h"

/* Remembers a source under a copy of `key`. */
static bool remember(const layout_state *state, map *table, const char *key, layout_source *source) {
    size_t length = strlen(key);
    const char *kept = arena_string(state->scratch, key, length);
    map_entry *entry = kept ? map_key_entry(state->job, table, kept, length) : NULL;
    if (!entry)
        return job_out_of_memory(state->job);
    entry->value = source;
    return true;
}

static layout_source *load_source(const layout_state *state, const dom_node *from, const char *url) {
    arena bytes = {.job = state->job};
    dom_resource file;
    layout_source *source = NULL;
    if (dom_load_resource(state->job, state->access, from->document->location, url, dom_place(from), &bytes,
                          &file)) {
        map *locations = &state->context->locations;
        const map_entry *known =
            file.location ? map_find(locations, file.location, strlen(file.location)) : NULL;
        css_environment environment = state->source->environment;
        environment.target_id = NULL; /* The fragment names an element of the linking file. */
        source = known ? known->value
                       : layout_source_parse(state, from,
                                             dom_asset_request(ASSET_LINKED_DOCUMENT, &file, &bytes, from),
                                             &file, &environment);
        if (!known && file.location && job_ok(state->job))
            remember(state, locations, file.location, source);
    }
    arena_release(&bytes);
    return source;
}

static layout_source *linked_source(const layout_state *state, const dom_node *from, const char *url) {
    const map_entry *known = map_find(&state->source->files, url, strlen(url));
    layout_source *source = known ? known->value : load_source(state, from, url);
    if (!known && !remember(state, &state->source->files, url, source))
        return NULL;
    if (source) /* It may have been read for a measuring layout, on another screen. */
        layout_source_resize(source, state->source->environment.screen);
    return source;
}

static const dom_node *find_target(const layout_state *state, const dom_node *from, const char *url) {
    const dom_node *target = url[0] == '#' ? dom_find_id(from->document, url + 1, strlen(url + 1)) : NULL;
    if (target)
        return target;
    arena text = {.job = state->job};
    dom_url parts;
    const layout_source *source = NULL;
    if (dom_split_url(&text, url, &parts))
        source = parts.file[0] ? linked_source(state, from, parts.file) : state->source;
    if (source && parts.fragment)
        target = dom_find_id(source->document, parts.fragment, strlen(parts.fragment));
    else if (source && parts.file[0])
        target = source->document->root;
    if (source && !target)
        job_warn(state->job, dom_place(from), "<%s> refers to \"%.80s\", but no element has that id",
                 from->name->local, url);
    arena_release(&text);
    return target;
}

const dom_node *layout_follow(const layout_state *state, const dom_node *from, const char *url,
                              layout_state *inner) {
    *inner = layout_state_for(state, from);
    const dom_node *target = find_target(inner, from, url);
    if (!target || !job_may_descend(inner->job, ++inner->depth, dom_place(from)))
        return NULL;
    layout_switch_source(inner, layout_source_of(inner, target));
    inner->shadow_root = inner->only = NULL;
    inner->is_recorded = false;
    return target;
}

const dom_node *layout_follow_to(const layout_state *state, const dom_node *from, const char *url,
                                 dom_tag tag, const char *tag_name, layout_state *inner) {
    const dom_node *target = layout_follow(state, from, url, inner);
    if (!target || target->tag == tag)
        return target;
    job_warn(state->job, dom_place(from), "\"%.80s\" is a <%s> and not a <%s>, so it is ignored", url,
             target->name->local, tag_name);
    return NULL;
}

layout_state layout_resource_state(const layout_state *state, const dom_node *element, geom_matrix to_user) {
    layout_state inner = layout_state_for(state, element);
    layout_enter_space(&inner, to_user);
    geom_rect outermost = inner.source->view_box;
    if (outermost.width <= 0 || layout_same_size(outermost, state->view_box))
        return inner;
    while (element->parent && element->tag != DOM_SVG && element->tag != DOM_SYMBOL)
        element = element->parent;
    if (element == element->document->root) /* In a nested viewport, keep the referrer's view box. */
        inner.view_box = outermost;
    return inner;
}

static void warn_of_cycle(const layout_state *state, const dom_node *element) {
    job_warn(state->job, dom_place(element), "<%s> refers back to itself; that reference is ignored",
             element->name->local);
}

void layout_cut_cycle(const layout_state *state, const dom_node *element) {
    state->context->tally.cycles++;
    state->context->tally.position_reads++; /* Where a cycle is cut depends on where it was entered. */
    warn_of_cycle(state, element);
}

typedef struct {
    const dom_node *from, *to;
} link_ends;

static void keep_cut(const layout_state *state, link_ends link) {
    const link_ends *kept = arena_copy(state->scratch, &link, 1, sizeof link);
    if (kept && !map_key_entry(state->job, &state->context->cut_links, kept, sizeof *kept))
        job_out_of_memory(state->job);
}

/* A link that once closed a cycle stays cut, as in Chromium, so a resource looks the same wherever it is
 * entered from. */
bool layout_enter(const layout_state *state, const dom_node *element) {
    layout_context *context = state->context;
    layout_memo *memo = layout_memo_of(state, element);
    size_t depth = context->entered.count;
    link_ends link = {depth > 0 ? context->entered.items[depth - 1] : NULL, element};
    bool was_cut = map_find(&context->cut_links, &link, sizeof link);
    if (!was_cut && !memo->cycle.is_entered)
        return memo->cycle.is_entered = VECTOR_PUSH(state->job, &context->entered, element);
    if (!was_cut)
        keep_cut(state, link);
    layout_cut_cycle(state, element);
    return false;
}

void layout_leave(const layout_state *state, const dom_node *element) {
    layout_memo_of(state, element)->cycle.is_entered = false;
    state->context->entered.count--;
}

static bool is_gradient(const dom_node *element) {
    return element->tag == DOM_LINEAR_GRADIENT || element->tag == DOM_RADIAL_GRADIENT;
}

static const dom_node *next_template(layout_state *state, const dom_node *element) {
    const char *url = layout_href(state, element);
    const dom_node *next = url ? layout_follow(state, element, url, state) : NULL;
    if (!next || next->tag == element->tag || (is_gradient(next) && is_gradient(element)))
        return next;
    job_warn(state->job, dom_place(element), "a <%s> cannot be the template of a <%s>, and is ignored",
             next->name->local, element->name->local);
    return NULL;
}

const layout_template *layout_templates(const layout_state *state, const dom_node *element) {
    const layout_template *first = NULL, **link = &first;
    uint32_t visit = ++state->context->visit_count;
    for (layout_state walk = *state; element; element = next_template(&walk, element)) {
        layout_memo *memo = layout_memo_of(state, element);
        if (memo->cycle.visit == visit) {
            warn_of_cycle(state, element);
            break;
        }
        memo->cycle.visit = visit;
        layout_template *template = ARENA_NEW(state->scratch, layout_template);
        if (!template || (first && !layout_spend(state, BUDGET_ITEM, 1, element)))
            return NULL;
        template->element = element;
        *link = template;
        link = &template->next;
    }
    return first;
}

bool layout_template_length(const layout_state *state, const layout_template *templates, const char *name,
                            css_axis axis, css_length *out) {
    for (const layout_template *t = templates; t; t = t->next) {
        if (t->element->tag != templates->element->tag || !layout_attribute(state, t->element, name))
            continue;
        layout_state own = layout_state_for(state, t->element);
        if (layout_length_attribute(&own, t->element, layout_style_of(&own, t->element), name, axis, out))
            return true;
    }
    return false;
}

int layout_template_keyword(const layout_state *state, const layout_template *templates, const char *name,
                            const char *words, int fallback) {
    int position = -1;
    for (; templates && position < 0; templates = templates->next)
        position = layout_keyword_attribute(state, templates->element, name, words, -1);
    return position < 0 ? fallback : position;
}

geom_matrix layout_template_transform(const layout_state *state, const layout_template *templates) {
    for (; templates; templates = templates->next) {
        const css_style *style = layout_style_of(state, templates->element);
        if (style->transform.is_given)
            return layout_transform(state, templates->element, style, NULL);
    }
    return GEOM_IDENTITY;
}
