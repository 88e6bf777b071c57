#include "lib/layout/effects/effects.h"

#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/effects/filter.h"
#include "lib/layout/links.h"

#include <string.h>

geom_box layout_subject_box(const layout_state *state, layout_subject *subject) {
    if (!subject->knows_bbox)
        subject->bbox = layout_box_in(state, subject->content, LAYOUT_OBJECT_BOX);
    subject->knows_bbox = true;
    return subject->bbox;
}

geom_rect layout_reference_box(const layout_state *state, const dom_node *element, css_keyword kind,
                               layout_subject *subject) {
    if (element->tag == DOM_FOREIGN || element == element->document->root) /* These are CSS boxes. */
        return geom_rect_of(layout_subject_box(state, subject));
    if (kind == CSS_VIEW_BOX)
        return (geom_rect){0, 0, state->view_box.width, state->view_box.height};
    if (kind == CSS_FILL_BOX || kind == CSS_CONTENT_BOX || kind == CSS_PADDING_BOX)
        return geom_rect_of(layout_subject_box(state, subject));
    return geom_rect_of(layout_box_in(state, subject->content, LAYOUT_STROKE_BOX));
}

static double region_side(const layout_state *state, const layout_template *templates, const char *name,
                          css_axis axis, double default_percent, const geom_rect *bbox) {
    css_length length = layout_percent(default_percent);
    layout_template_length(state, templates, name, axis, &length);
    return layout_length_in(state, length, axis, bbox);
}

geom_rect layout_effect_region(const layout_state *state, const layout_template *templates,
                               const geom_rect *bbox) {
    return (geom_rect){region_side(state, templates, "x", CSS_AXIS_X, -10, bbox) + (bbox ? bbox->x : 0),
                       region_side(state, templates, "y", CSS_AXIS_Y, -10, bbox) + (bbox ? bbox->y : 0),
                       region_side(state, templates, "width", CSS_AXIS_X, 120, bbox),
                       region_side(state, templates, "height", CSS_AXIS_Y, 120, bbox)};
}

static scene_blend blend_of(css_keyword mode) {
    static const css_keyword in_scene_order[] = {
        CSS_NORMAL,      CSS_MULTIPLY,   CSS_SCREEN,     CSS_OVERLAY,    CSS_DARKEN,      CSS_LIGHTEN,
        CSS_COLOR_DODGE, CSS_COLOR_BURN, CSS_HARD_LIGHT, CSS_SOFT_LIGHT, CSS_DIFFERENCE,  CSS_EXCLUSION,
        CSS_HUE,         CSS_SATURATION, CSS_COLOR,      CSS_LUMINOSITY, CSS_PLUS_LIGHTER};
    for (size_t i = 0; i < COUNT_OF(in_scene_order); i++)
        if (in_scene_order[i] == mode)
            return (scene_blend)i;
    return SCENE_BLEND_NORMAL;
}

static void add_compositing(const layout_state *state, const dom_node *element, const css_style *style,
                            layout_subject *subject, scene_effects *effects) {
    effects->opacity = style->opacity;
    effects->blend = blend_of(style->effects->mix_blend_mode);
    effects->isolate = subject->content && subject->content->blends &&
                       (style->effects->isolation == CSS_ISOLATE || effects->clip);
    if (style->effects->filter.count > 0 &&
        !layout_filters(state, element, style, layout_subject_box(state, subject), &effects->filter))
        effects->opacity = 0;
    if (subject->content || effects->filter)
        effects->mask = layout_mask(state, element, style, subject);
}

static const char *link_of(const layout_state *state, const dom_node *element) {
    bool is_link = element->tag == DOM_A ||
                   (element->name->space == DOM_NS_XHTML && strcmp(element->name->local, "a") == 0);
    const char *url = is_link ? layout_href(state, element) : NULL;
    size_t length = url ? strlen(url) : 0;
    return url && layout_spend(state, BUDGET_LIST_BYTE, length / 16, element)
               ? arena_string(state->memory, url, length)
               : NULL;
}

scene_node *layout_effects(const layout_state *state, const dom_node *element, const css_style *style,
                           scene_node *content, const geom_box *bbox) {
    if (!content && style->effects->filter.count == 0) /* feFlood can paint even an empty group. */
        return NULL;
    layout_subject subject = {content, bbox ? *bbox : GEOM_NO_BOX, bbox != NULL};
    scene_effects effects = SCENE_NO_EFFECTS;
    effects.clip = layout_clip(state, element, style, &subject);
    if (!state->in_clip) {
        add_compositing(state, element, style, &subject, &effects);
        effects.link = link_of(state, element);
    }
    if (!effects.clip && !effects.mask && !effects.filter && effects.opacity >= 1 && !effects.isolate &&
        !effects.link && effects.blend == SCENE_BLEND_NORMAL)
        return content;
    const scene_node *child = content;
    return scene_group(state->memory, &child, 1, &effects);
}
