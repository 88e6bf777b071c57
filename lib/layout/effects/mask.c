/* mask.c: the `mask` property and element (CSS Masking 1 §7, §9). */
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"
#include "lib/layout/effects/effects.h"
#include "lib/layout/element.h"
#include "lib/layout/html/html.h"
#include "lib/layout/image.h"
#include "lib/layout/links.h"
#include "lib/layout/references.h"
#include "lib/layout/sharing.h"

#include <string.h>

static geom_rect region_of(const layout_state *state, const dom_node *element, layout_subject *subject) {
    bool in_box_units = layout_keyword_attribute(state, element, "maskUnits", LAYOUT_UNITS, LAYOUT_BOX_UNITS);
    geom_rect box = in_box_units ? geom_rect_of(layout_subject_box(state, subject)) : (geom_rect){0};
    return layout_effect_region(state, &(layout_template){element, NULL}, in_box_units ? &box : NULL);
}

static scene_node *content_of(const layout_state *state, const dom_node *element, layout_subject *subject) {
    geom_rect region = region_of(state, element, subject);
    if (!(region.width > 0 && region.height > 0))
        return NULL;
    geom_matrix to_user = GEOM_IDENTITY;
    if (layout_keyword_attribute(state, element, "maskContentUnits", LAYOUT_UNITS, LAYOUT_USER_UNITS))
        to_user = geom_unit_square_to(geom_rect_of(layout_subject_box(state, subject)));
    layout_state inner = layout_resource_state(state, element, to_user);
    const css_style *style = layout_style_of(state, element);
    scene_node *content = scene_transform(layout_shared(&inner, element, style, layout_children), to_user);
    if (content && !geom_box_contains(geom_box_of(region), content->bounds))
        content = scene_crop(state->memory, content, region);

    scene_effects own = SCENE_NO_EFFECTS;
    uint64_t cycles = state->context->tally.cycles;
    own.mask = content ? layout_mask(state, element, style, subject) : NULL;
    bool leads_into_cycle = state->context->tally.cycles != cycles;
    return own.mask && !leads_into_cycle ? scene_wrap(state->memory, content, &own) : content;
}

/* False if the URL names no mask that can be used. */
static bool layer_from_element(const layout_state *state, const dom_node *element, const char *url,
                               css_keyword mode, layout_subject *subject, scene_mask *out) {
    layout_state inner;
    const dom_node *target = layout_follow_to(state, element, url, DOM_MASK, "mask", &inner);
    if (!target || !layout_enter(&inner, target))
        return false;
    out->content = content_of(&inner, target, subject);
    layout_leave(&inner, target);

    const css_style *own = layout_style_of(&inner, target);
    out->kind = (mode == CSS_MATCH_SOURCE ? own->effects->mask_type : mode) == CSS_ALPHA ? SCENE_MASK_ALPHA
                : own->color_interpolation == CSS_LINEARRGB ? SCENE_MASK_LINEAR_LUMINANCE
                                                            : SCENE_MASK_LUMINANCE;
    return true;
}

static scene_node *draw_image(const layout_state *state, const dom_node *element, const css_style *style,
                              size_t index, layout_subject *subject) {
    const css_effects *given = style->effects;
    css_image_layer layer = css_image_layer_at(index, given->mask_image, given->mask_position,
                                               given->mask_size, given->mask_repeat);
    css_keyword origin = css_layer_keyword(given->mask_origin, index, CSS_FILL_BOX);
    if (origin == CSS_BORDER_BOX) /* mask-origin (§7.6) maps it differently from mask-clip (§7.5). */
        origin = CSS_FILL_BOX;
    css_keyword clip = css_layer_keyword(given->mask_clip, index, CSS_BORDER_BOX);
    geom_rect area = clip != CSS_NO_CLIP
                         ? layout_reference_box(state, element, clip, subject)
                         : geom_rect_of(subject->content ? subject->content->bounds : GEOM_NO_BOX);

    return html_set_image_layer(state, element, style, &layer,
                                layout_reference_box(state, element, origin, subject), area);
}

/* False if the layer refers to something that cannot be used. Its content is NULL if it is transparent. */
static bool make_layer(const layout_state *state, const dom_node *element, const css_style *style,
                       size_t index, layout_subject *subject, scene_mask *out) {
    const char *url = style->effects->mask_image.items[index].url;
    css_keyword mode = css_layer_keyword(style->effects->mask_mode, index, CSS_MATCH_SOURCE);
    if (url && strchr(url, '#'))
        return layer_from_element(state, element, url, mode, subject, out);
    if (url && !layout_load_image(state, element, url))
        return false;
    out->content = draw_image(state, element, style, index, subject);
    out->kind = mode == CSS_LUMINANCE ? SCENE_MASK_LUMINANCE : SCENE_MASK_ALPHA;
    return true;
}

const scene_mask *layout_mask(const layout_state *state, const dom_node *element, const css_style *style,
                              layout_subject *subject) {
    size_t count = style->effects->mask_image.count;
    const scene_mask *lowest = NULL;
    bool is_usable = false;
    for (size_t i = 0; i < count; i++) {
        scene_mask layer = {.above = lowest};
        if (!layout_spend(state, BUDGET_ITEM, 1, element))
            return NULL;
        is_usable |= make_layer(state, element, style, i, subject, &layer);
        css_keyword composite =
            i + 1 < count ? css_layer_keyword(style->effects->mask_composite, i, CSS_ADD) : CSS_ADD;
        layer.composite = composite == CSS_SUBTRACT    ? SCENE_MASK_SUBTRACT
                          : composite == CSS_INTERSECT ? SCENE_MASK_INTERSECT
                          : composite == CSS_EXCLUDE   ? SCENE_MASK_EXCLUDE
                                                       : SCENE_MASK_ADD;
        if (!layer.content)
            layer.content = scene_group(state->memory, NULL, 0, NULL);
        if (!layer.content || !(lowest = arena_copy(state->memory, &layer, 1, sizeof layer)))
            return NULL;
    }
    return is_usable ? lowest : NULL;
}
