/* use.c: the `use` element and its instance (SVG 2 §5.6). */
#include "lib/layout/attributes.h"
#include "lib/layout/budget.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/element.h"
#include "lib/layout/links.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

/* Elements that all use each other have a factorial number of paths without a cycle. After this many
 * cycles, a `use` that closes one stays cut wherever it is reached from. */
enum { MOST_EXACT_CYCLES = 1000 };

/* Whether `target` is the `use` or an ancestor of it, counting each instance as a child of its own `use`. */
static bool closes_cycle(const layout_state *state, const dom_node *use, const dom_node *target) {
    for (const dom_node *node = use; node;) {
        if (node == target)
            return true;
        if (node == state->shadow_root && state->context_element) {
            node = state->context_element->element;
            state = state->context_element->state;
        } else {
            node = node->parent;
        }
    }
    return false;
}

static scene_node *instance_of(const layout_state *state, const dom_node *target,
                               const layout_context_element *context_element) {
    layout_state inner = *state;
    inner.shadow_root = target;
    inner.context_element = context_element;
    css_style style;
    css_compute(inner.cascade, target, context_element->style, target, &style);
    if (target->tag == DOM_SVG || target->tag == DOM_SYMBOL) {
        if (!context_element->style->width.keyword)
            style.width = context_element->style->width;
        if (!context_element->style->height.keyword)
            style.height = context_element->style->height;
    }
    return layout_shared(&inner, target, &style, layout_styled_element);
}

/* `state` has the user space that `x` and `y` have moved. */
static scene_node *expand(const layout_state *state, const dom_node *element, const css_style *style) {
    const char *url = layout_href(state, element);
    layout_state inner;
    const dom_node *target = url ? layout_follow(state, element, url, &inner) : NULL;
    if (!target || !layout_check_expansion(&inner, target, 1))
        return NULL;
    layout_memo *memo = layout_memo_of(state, element);
    if (memo->cycle.stays_cut)
        return NULL;
    if (!layout_is_shape(target) && closes_cycle(state, element, target)) {
        memo->cycle.stays_cut = state->context->tally.cycles >= MOST_EXACT_CYCLES;
        layout_cut_cycle(state, element);
        return NULL;
    }
    bool bbox_was_read = false;
    layout_context_element context_element = {
        state, element, style, GEOM_NO_BOX, &bbox_was_read, ++state->context->context_element_count};
    scene_node *instance = instance_of(&inner, target, &context_element);
    if (!instance || !bbox_was_read)
        return instance;
    /* The context paint needs the instance's bounding box, which is only known now, so lay it out again. */
    context_element.bbox = layout_box_in(state, instance, LAYOUT_OBJECT_BOX);
    return instance_of(&inner, target, &context_element);
}

scene_node *layout_use_body(const layout_state *state, const dom_node *element, const css_style *style) {
    geom_point at = {layout_length(state, style->x, CSS_AXIS_X), layout_length(state, style->y, CSS_AXIS_Y)};
    layout_state moved = *state;
    layout_enter_space(&moved, geom_translation(at.x, at.y));
    scene_node *node = layout_effects(&moved, element, style, expand(&moved, element, style), NULL);
    if (!node && state->is_recorded)
        return layout_placeholder(state, scene_rect_path(state->memory, (geom_rect){at.x, at.y, 0, 0}));
    return scene_transform(node, geom_translation(at.x, at.y));
}
