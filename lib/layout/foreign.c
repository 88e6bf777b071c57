/* foreign.c: elements that set a rectangle aside for other content (SVG 2 §12). */
#include "lib/layout/context.h"
#include "lib/layout/coordinates/viewport.h"
#include "lib/layout/element.h"

scene_node *layout_in_rectangle(const layout_frame *frame, const dom_node *element, const css_style *style,
                                geom_rect area, scene_node *content) {
    const geom_path *outline = scene_rect_path(frame->memory, area);
    if (!(area.width > 0 && area.height > 0) && !content)
        return layout_placeholder(frame, outline);
    if (content)
        content->role = SCENE_INK_ONLY;
    const scene_node *parts[] = {scene_path(frame->memory, outline, NULL), content};
    scene_node *node = scene_group(frame->memory, parts, COUNT_OF(parts), NULL);
    geom_box bbox = geom_box_of(area);
    return content ? layout_effects(frame, element, style, node, &bbox) : node;
}

/* These are not properties on HTML's own elements. */
static double side_of(const layout_frame *frame, const dom_node *element, const css_style *style,
                      css_length length, const char *name, css_axis axis) {
    if (element->tag == DOM_FOREIGN)
        layout_length_attribute(frame, element, style, name, axis, &length);
    return layout_length(frame, length, axis);
}

scene_node *layout_foreign_body(const layout_frame *frame, const dom_node *element, const css_style *style) {
    geom_rect area = {side_of(frame, element, style, style->x, "x", CSS_AXIS_X),
                      side_of(frame, element, style, style->y, "y", CSS_AXIS_Y),
                      number_max(side_of(frame, element, style, style->width, "width", CSS_AXIS_X), 0),
                      number_max(side_of(frame, element, style, style->height, "height", CSS_AXIS_Y), 0)};
    if (element->tag != DOM_FOREIGN_OBJECT) {
        job_warn(frame->job, dom_place(element), "<%s> shows live content, which is not drawn",
                 element->name->local);
        return layout_in_rectangle(frame, element, style, area, NULL);
    }
    layout_text_engine *engine = frame->context->request->text;
    scene_node *content = engine->set_html(engine, frame, element, style, area);
    return layout_in_rectangle(frame, element, style, area,
                               layout_clip_overflow(frame, style, content, area));
}
