#include "lib/style/cascade.h"

#include "lib/style/compute.h"

struct css_cascade {
    css_store store;
    css_gatherer gatherer;
    css_computer computer;
    css_style outermost; /* What an element without a parent inherits. */
    map remembered;      /* From an element's index to its style where it stands. */
    VECTOR(const dom_node *) ancestors;
};

css_cascade *css_cascade_create(job_context *job, const dom_document *document,
                                const css_environment *environment) {
    static const dom_access no_access = {0};
    css_cascade *cascade = calloc(1, sizeof *cascade);
    if (!cascade) {
        job_out_of_memory(job);
        return NULL;
    }
    css_store *store = cascade->computer.store = &cascade->store;
    store->job = store->memory.job = job;
    store->environment = *environment;
    if (!environment->access)
        store->environment.access = &no_access;
    css_index_properties(store);
    if (!css_gatherer_init(&cascade->gatherer, store, document)) {
        css_cascade_free(cascade);
        return NULL;
    }
    cascade->outermost = css_initial_style;
    if (environment->current_color && !environment->current_color->is_current)
        cascade->outermost.color = *environment->current_color;
    return cascade;
}

void css_cascade_free(css_cascade *cascade) {
    if (!cascade)
        return;
    css_gatherer_release(&cascade->gatherer);
    css_store_release(&cascade->store);
    map_release(&cascade->remembered);
    VECTOR_RELEASE(&cascade->ancestors);
    free(cascade);
}

void css_cascade_resize(css_cascade *cascade, geom_size screen) {
    css_store *store = &cascade->store;

    store->environment.screen = screen;
    store->screen_age++;
    store->root_font = NULL;
    map_release(&cascade->remembered);
}

bool css_cascade_retarget(css_cascade *cascade, const char *id) {
    css_matcher *matcher = &cascade->gatherer.matcher;
    bool matters = matcher->has_read_target && id != cascade->store.environment.target_id;
    cascade->store.environment.target_id = id;
    if (matters) {
        matcher->target_age++;
        map_release(&matcher->has_answers);
        map_release(&cascade->remembered);
        cascade->store.root_font = NULL;
    }
    return matters;
}

static void compute(css_cascade *cascade, const dom_node *element, const css_style *parent,
                    const dom_node *shadow_root, css_style *out) {
    css_gather(&cascade->gatherer, element, shadow_root);
    css_apply(&cascade->computer, &cascade->gatherer, element, parent, out);
}

/* `rem` measures the font of the topmost element, which for that element itself is not known yet. */
static void find_root_font(css_cascade *cascade) {
    css_style style;
    compute(cascade, cascade->gatherer.document->top, &cascade->outermost, NULL, &style);
    cascade->store.root_font = style.text;
}

void css_compute(css_cascade *cascade, const dom_node *element, const css_style *parent,
                 const dom_node *shadow_root, css_style *out) {
    css_style parent_copy;
    if (!parent)
        parent = &cascade->outermost;
    else if (parent == out)
        parent = memcpy(&parent_copy, parent, sizeof parent_copy);
    if (element == element->document->top && !shadow_root) {
        cascade->store.root_font = NULL;
        compute(cascade, element, parent, NULL, out);
        cascade->store.root_font = out->text;
        return;
    }
    if (!cascade->store.root_font)
        find_root_font(cascade);
    compute(cascade, element, parent, shadow_root, out);
}

bool css_compute_pseudo_element(css_cascade *cascade, const dom_node *element,
                                css_pseudo_element pseudo_element, const css_style *parent,
                                const dom_node *shadow_root, css_style *out) {
    if (!css_gather_pseudo_element(&cascade->gatherer, element, pseudo_element, shadow_root))
        return false;
    css_apply(&cascade->computer, &cascade->gatherer, element, parent, out);
    return out->box->content.count > 0;
}

static const css_style *remember_style(css_cascade *cascade, const dom_node *element,
                                       const css_style *parent) {
    css_style *style = arena_take(&cascade->store.memory, 1, sizeof *style);
    map_entry *entry =
        style ? map_number_entry(cascade->store.job, &cascade->remembered, element->index) : NULL;
    if (!entry) {
        job_out_of_memory(cascade->store.job);
        return &cascade->outermost;
    }
    entry->constant = style;
    css_compute(cascade, element, parent, NULL, style);
    return style;
}

const css_style *css_style_of(css_cascade *cascade, const dom_node *element) {
    const css_style *style = NULL;
    for (cascade->ancestors.count = 0; element && !style; element = element->parent) {
        const map_entry *known = map_find_number(&cascade->remembered, element->index);
        if (known)
            style = known->constant;
        else if (!VECTOR_PUSH(cascade->store.job, &cascade->ancestors, element))
            return &cascade->outermost;
    }
    while (cascade->ancestors.count)
        style = remember_style(cascade, cascade->ancestors.items[--cascade->ancestors.count], style);
    return style ? style : &cascade->outermost;
}

bool css_root_size_follows_screen(css_cascade *cascade, css_axis axis) {
    css_style_of(cascade, cascade->gatherer.document->root);
    return cascade->computer.root_follows_screen[axis == CSS_AXIS_Y];
}

bool css_scan_length(css_cascade *cascade, const css_style *style, css_axis axis, scan_cursor *cursor,
                     css_length *out) {
    css_reader reader = {.store = &cascade->store, .font = style->text, .allows_bare_numbers = true};
    return css_read_length(&reader, cursor, axis, CSS_ANY_LENGTH, out);
}

const css_font_face *css_font_faces(const css_cascade *cascade, size_t *count) {
    *count = cascade->gatherer.font_faces.count;
    return cascade->gatherer.font_faces.items;
}

bool css_has_animation(const css_cascade *cascade) {
    return cascade->computer.has_animation;
}
