/* use.c: the `use` element and its instance (SVG 2 §5.6). */
#include "lib/layout/budget.h"
#include "lib/layout/context.h"
#include "lib/layout/element.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

/* Elements that all use each other have a factorial number of paths without a cycle. After this many
 * cycles, a `use` that closes one stays cut wherever it is reached from. */
enum { MOST_EXACT_CYCLES = 1000 };

/* Whether `target` is the `use` or an ancestor of it, counting each instance as a child of its own `use`. */
static bool closes_cycle(const layout_frame *frame, const dom_node *use, const dom_node *target) {
    for (const dom_node *node = use; node;) {
        if (node == target)
            return true;
        if (node == frame->shadow_root && frame->owner) {
            node = frame->owner->element;
            frame = frame->owner->frame;
        } else {
            node = node->parent;
        }
    }
    return false;
}

static scene_node *instance_of(const layout_frame *frame, const dom_node *target, const layout_owner *owner) {
    layout_frame inner = *frame;
    inner.shadow_root = target;
    inner.owner = owner;
    css_style style;
    css_compute(inner.cascade, target, owner->style, target, &style);
    if (target->tag == DOM_SVG || target->tag == DOM_SYMBOL) {
        if (!owner->style->width.keyword)
            style.width = owner->style->width;
        if (!owner->style->height.keyword)
            style.height = owner->style->height;
    }
    return layout_shared(&inner, target, &style, layout_styled_element);
}

/* `frame` has the user space that `x` and `y` have moved. */
static scene_node *expand(const layout_frame *frame, const dom_node *element, const css_style *style) {
    const char *url = dom_href(element);
    layout_frame inner;
    const dom_node *target = url ? layout_follow(frame, element, url, &inner) : NULL;
    if (!target || !layout_foresee(&inner, target, 1))
        return NULL;
    layout_memo *memo = layout_memo_of(frame, element);
    if (memo->stays_cut)
        return NULL;
    if (!layout_is_shape(target) && closes_cycle(frame, element, target)) {
        memo->stays_cut = frame->context->tally.cycles >= MOST_EXACT_CYCLES;
        layout_cut_cycle(frame, element);
        return NULL;
    }
    bool bbox_was_read = false;
    layout_owner owner = {frame, element, style, GEOM_NO_BOX, &bbox_was_read, ++frame->context->owner_count};
    scene_node *instance = instance_of(&inner, target, &owner);
    if (!instance || !bbox_was_read)
        return instance;
    /* A context paint needs the box that it is itself a part of. */
    owner.bbox = layout_box_in(frame, instance, LAYOUT_OBJECT_BOX);
    return instance_of(&inner, target, &owner);
}

scene_node *layout_use_body(const layout_frame *frame, const dom_node *element, const css_style *style) {
    geom_point at = {layout_length(frame, style->x, CSS_AXIS_X), layout_length(frame, style->y, CSS_AXIS_Y)};
    layout_frame moved = *frame;
    layout_enter_space(&moved, geom_translation(at.x, at.y));
    scene_node *node = layout_effects(&moved, element, style, expand(&moved, element, style), NULL);
    if (!node && frame->is_recorded)
        return layout_placeholder(frame, scene_rect_path(frame->memory, (geom_rect){at.x, at.y, 0, 0}));
    return scene_transform(node, geom_translation(at.x, at.y));
}
