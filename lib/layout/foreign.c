/* foreign.c: elements that set a rectangle aside for other content (SVG 2 §12). */
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/viewport.h"
#include "lib/layout/effects/effects.h"
#include "lib/layout/element.h"
#include "lib/layout/html/html.h"

scene_node *layout_in_rectangle(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area, scene_node *content) {
    const geom_path *outline = scene_rect_path(state->memory, area);
    if (!(area.width > 0 && area.height > 0) && !content)
        return layout_placeholder(state, outline);
    if (content)
        content->role = SCENE_INK_ONLY;
    const scene_node *parts[] = {scene_path(state->memory, outline, NULL), content};
    scene_node *node = scene_group(state->memory, parts, COUNT_OF(parts), NULL);
    geom_box bbox = geom_box_of(area);
    if (content)
        return layout_effects(state, element, style, node, &bbox);
    if (!state->context->records)
        return node;
    scene_effects effects = SCENE_NO_EFFECTS; /* Nothing is painted, but the clip cuts the measured boxes. */
    effects.clip = layout_clip(state, element, style, &(layout_subject){node, bbox, true});
    return effects.clip ? scene_wrap(state->memory, node, &effects) : node;
}

/* On HTML elements such as `iframe`, the geometry comes from attributes and not from CSS properties. */
static double side_of(const layout_state *state, const dom_node *element, const css_style *style,
                      css_length length, const char *name, css_axis axis) {
    if (element->tag == DOM_FOREIGN)
        layout_length_attribute(state, element, style, name, axis, &length);
    return layout_length(state, length, axis);
}

scene_node *layout_foreign_body(const layout_state *state, const dom_node *element, const css_style *style) {
    geom_rect area = {side_of(state, element, style, style->x, "x", CSS_AXIS_X),
                      side_of(state, element, style, style->y, "y", CSS_AXIS_Y),
                      number_max(side_of(state, element, style, style->width, "width", CSS_AXIS_X), 0),
                      number_max(side_of(state, element, style, style->height, "height", CSS_AXIS_Y), 0)};
    if (element->tag != DOM_FOREIGN_OBJECT) {
        job_warn(state->job, dom_place(element), "<%s> shows live content, which is not drawn",
                 element->name->local);
        return layout_in_rectangle(state, element, style, area, NULL);
    }

    scene_node *content = html_set(state, element, style, area);
    return layout_in_rectangle(state, element, style, area,
                               layout_clip_overflow(state, style, content, area));
}
