/* clip.c: the `clip-path` property and the `clipPath` element (CSS Masking 1 §5, §6). */
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/effects/effects.h"
#include "lib/layout/element.h"
#include "lib/layout/links.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

static const scene_clip *clip_to_element(const layout_state *state, const dom_node *element,
                                         layout_subject *subject) {
    const css_style *style = layout_style_of(state, element);
    geom_matrix to_user = layout_transform(state, element, style, subject->content);
    if (layout_keyword_attribute(state, element, "clipPathUnits", LAYOUT_UNITS, LAYOUT_USER_UNITS))
        to_user = geom_then(geom_unit_square_to(geom_rect_of(layout_subject_box(state, subject))), to_user);

    layout_state inner = layout_resource_state(state, element, to_user);
    inner.in_clip = true;
    scene_clip clip = {scene_transform(layout_shared(&inner, element, style, layout_children), to_user),
                       layout_clip(state, element, style, subject)};
    if (!clip.content)
        clip.content = scene_group(state->memory, NULL, 0, NULL);
    return clip.content ? arena_copy(state->memory, &clip, 1, sizeof clip) : NULL;
}

const scene_clip *layout_clip(const layout_state *state, const dom_node *element, const css_style *style,
                              layout_subject *subject) {
    const css_clip_path *value = &style->effects->clip_path;
    if (value->shape || value->box) {
        geom_rect box = layout_reference_box(state, element, value->box, subject);
        return scene_clip_to_path(state->memory, layout_basic_shape(state, value->shape, box),
                                  value->shape ? value->shape->rule : GEOM_NONZERO);
    }
    if (!value->url)
        return NULL;
    layout_state inner;
    const dom_node *target = layout_follow_to(state, element, value->url, DOM_CLIP_PATH, "clipPath", &inner);
    if (!target || !layout_spend(state, BUDGET_ITEM, 1, element) || !layout_enter(&inner, target))
        return NULL;
    const scene_clip *clip = clip_to_element(&inner, target, subject);
    layout_leave(&inner, target);
    return clip;
}
