/* mask.c: the `mask` property and element (CSS Masking 1 §7, §9). */
#include "lib/layout/context.h"
#include "lib/layout/effects.h"
#include "lib/layout/element.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

static geom_rect region_of(const layout_frame *frame, const dom_node *element, layout_subject *subject) {
    bool in_box_units = layout_keyword_attribute(frame, element, "maskUnits", LAYOUT_UNITS, LAYOUT_BOX_UNITS);
    geom_rect box = in_box_units ? geom_rect_of(layout_subject_box(frame, subject)) : (geom_rect){0};
    return layout_effect_region(frame, &(layout_template){element, NULL}, in_box_units ? &box : NULL);
}

static scene_node *content_of(const layout_frame *frame, const dom_node *element, layout_subject *subject) {
    geom_rect region = region_of(frame, element, subject);
    if (!(region.width > 0 && region.height > 0))
        return NULL;
    geom_matrix to_user = GEOM_IDENTITY;
    if (layout_keyword_attribute(frame, element, "maskContentUnits", LAYOUT_UNITS, LAYOUT_USER_UNITS))
        to_user = geom_unit_square_to(geom_rect_of(layout_subject_box(frame, subject)));
    layout_frame inner = layout_resource_frame(frame, element, to_user);
    const css_style *style = layout_style_of(frame, element);
    scene_node *content = scene_transform(layout_shared(&inner, element, style, layout_children), to_user);
    if (content && !geom_box_contains(geom_box_of(region), content->bounds))
        content = scene_crop(frame->memory, content, region);

    scene_effects own = SCENE_NO_EFFECTS;
    uint64_t cycles = frame->context->tally.cycles;
    own.mask = content ? layout_mask(frame, element, style, subject) : NULL;
    bool leads_into_cycle = frame->context->tally.cycles != cycles;
    return own.mask && !leads_into_cycle ? scene_wrap(frame->memory, content, &own) : content;
}

const scene_mask *layout_mask(const layout_frame *frame, const dom_node *element, const css_style *style,
                              layout_subject *subject) {
    if (!style->effects->mask_image)
        return NULL;
    layout_frame inner;
    const dom_node *target =
        layout_follow_to(frame, element, style->effects->mask_image, DOM_MASK, "mask", &inner);
    if (!target || !layout_spend(frame, 1, element) || !layout_enter(&inner, target))
        return NULL;
    scene_mask mask = {.content = content_of(&inner, target, subject)};
    layout_leave(&inner, target);

    const css_style *own = layout_style_of(&inner, target);
    css_keyword mode = style->effects->mask_mode;
    mask.kind = (mode == CSS_MATCH_SOURCE ? own->effects->mask_type : mode) == CSS_ALPHA ? SCENE_MASK_ALPHA
                : own->color_interpolation == CSS_LINEARRGB ? SCENE_MASK_LINEAR_LUMINANCE
                                                            : SCENE_MASK_LUMINANCE;
    if (!mask.content)
        mask.content = scene_group(frame->memory, NULL, 0, NULL);
    return mask.content ? arena_copy(frame->memory, &mask, 1, sizeof mask) : NULL;
}
