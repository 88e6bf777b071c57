#include "lib/layout/effects/filter.h"

#include "lib/layout/attributes.h"
#include "lib/layout/effects/effects.h"
#include "lib/layout/effects/filter_reader.h"
#include "lib/layout/links.h"
#include "lib/layout/references.h"

typedef struct { /* The element that a list of filters is resolved for. */
    const layout_state *state;
    const dom_node *element;
    const css_style *style;
    geom_box bbox;
    scene_filter_builder graph;
} filter_target;

static bool in_box_units(const layout_state *state, const layout_template *templates, const char *name,
                         bool fallback) {
    return layout_template_keyword(state, templates, name, LAYOUT_UNITS, fallback);
}

static geom_box filter_region(const layout_state *state, const layout_template *templates, geom_rect bbox) {
    const geom_rect *units = in_box_units(state, templates, "filterUnits", true) ? &bbox : NULL;
    return layout_filter_area(state, templates->element, layout_effect_region(state, templates, units));
}

/* The first of the templates that has primitives. */
static const dom_node *find_content(const layout_state *state, const layout_template *templates) {
    for (const layout_template *at = templates; at; at = at->next)
        if (layout_filter_has_primitives(state, at->element))
            return at->element;
    job_warn(state->job, dom_place(templates->element),
             "this <filter> has no primitives, which hides what uses it; add one, or remove the link");
    return NULL;
}

/* Applies a `filter` element to `*result`. Returns false if that leaves nothing to draw. */
static bool add_reference(filter_target *target, const char *url, int *result) {
    layout_state state;
    const dom_node *filter =
        layout_follow_to(target->state, target->element, url, DOM_FILTER, "filter", &state);
    if (!filter)
        return true;
    const layout_template *templates = layout_templates(&state, filter);
    const dom_node *content = templates ? find_content(&state, templates) : NULL;
    if (!content)
        return false;
    geom_rect bbox = geom_rect_of(target->bbox);
    layout_filter_reader reader = {
        .graph = &target->graph,
        .state = layout_state_for(&state, content),
        .region = filter_region(&state, templates, bbox),
        .units = in_box_units(&state, templates, "primitiveUnits", false) ? &bbox : NULL,
        .source = *result,
    };
    if (!geom_box_exists(reader.region))
        return false;
    layout_filter_read_primitives(&reader, content);
    *result = reader.previous.index;
    return true;
}

/* The functions work in sRGB, and have no region (§13). */
static int add_function(filter_target *target, const css_filter *function, int input) {
    scene_primitive primitive = {.in = input, .subregion = SCENE_EVERYWHERE};
    if (function->kind == CSS_FILTER_DROP_SHADOW) {
        const css_shadow *shadow = &function->shadow;
        return scene_filter_add_shadow(&target->graph, primitive, (geom_point){shadow->dx, shadow->dy},
                                       (geom_point){shadow->blur, shadow->blur},
                                       layout_color(target->style, shadow->color, 1));
    }
    if (function->kind == CSS_FILTER_BLUR) {
        primitive.kind = SCENE_FE_BLUR;
        primitive.blur.deviation = (geom_point){function->amount, function->amount};
        primitive.blur.edges = SCENE_EDGE_NONE;
        return scene_filter_add(&target->graph, primitive);
    }
    scene_color_matrix matrix = layout_filter_function_matrix(function);
    primitive.kind = SCENE_FE_MATRIX;
    primitive.matrix = arena_copy(target->state->memory, &matrix, 1, sizeof matrix);
    return primitive.matrix ? scene_filter_add(&target->graph, primitive) : input;
}

bool layout_filters(const layout_state *state, const dom_node *element, const css_style *style, geom_box bbox,
                    const scene_filter **out) {
    const css_filter_list *list = &style->effects->filter;
    filter_target target = {state, element, style, bbox, {.memory = state->memory}};
    int result = SCENE_FILTER_SOURCE;
    bool shows = true;
    for (size_t i = 0; i < list->count && shows && layout_spend(state, BUDGET_ITEM, 1, element); i++) {
        if (list->items[i].kind == CSS_FILTER_URL)
            shows = add_reference(&target, list->items[i].url, &result);
        else
            result = add_function(&target, &list->items[i], result);
    }
    *out = scene_filter_finish(&target.graph);
    return shows && job_ok(state->job);
}
