/* filter_background.c: BackgroundImage, the picture so far within the nearest ancestor that keeps one
 * (SVG 1.1 §15.6; Filter Effects 1 §9.2).
 *
 * It is laid out anew from the earlier siblings of the target and of its ancestors, so that it is an image
 * like any other to the painter, and bands need not wait for one another. */
#include "lib/layout/filter_reader.h"

/* The value of `enable-background`, which is no property any more, and so unknown to the cascade. */
static scan_cursor background_setting(const dom_node *element) {
    const char *style = dom_get(element, "style"), *attribute = dom_get(element, "enable-background");
    const char *declaration = style ? strstr(style, "enable-background") : NULL;
    if (!declaration)
        return scan_trim(scan_string(attribute ? attribute : ""));
    scan_cursor value = {declaration + strcspn(declaration, ":;"), declaration + strcspn(declaration, ";")};
    scan_char(&value, ':');
    return scan_trim(value);
}

/* Whether the element starts a background, and how far that reaches in its user space. */
static bool keeps_background(const dom_node *element, const css_style *style, geom_box *area) {
    *area = SCENE_EVERYWHERE;
    scan_cursor setting = background_setting(element);
    if (style->effects->isolation == CSS_ISOLATE || scan_equals(setting, "new"))
        return true;
    if (!scan_word(&setting, "new"))
        return false;
    double n[4];
    scan_spaces(&setting);
    if (scan_numbers(&setting, n, 4) != 4 || !scan_finished(setting) || n[2] <= 0 || n[3] <= 0)
        return false;
    *area = geom_box_of((geom_rect){n[0], n[1], n[2], n[3]});
    return true;
}

/* The nearest ancestor that keeps a background, if only plain groups lie between. */
static const dom_node *find_keeper(const layout_frame *frame, const dom_node *element, geom_box *area) {
    for (const dom_node *node = element; node != frame->shadow_root && node->parent; node = node->parent) {
        const dom_node *parent = node->parent;
        bool is_group = parent->tag == DOM_G || parent->tag == DOM_A;
        if ((!is_group && parent->tag != DOM_SVG) || !layout_spend(frame, 1, parent))
            break;
        if (keeps_background(parent, css_style_of(frame->cascade, parent), area))
            return parent;
        if (!is_group)
            break;
    }
    return NULL;
}

/* The siblings before `element`, with `on_top` over them, in their parent's user space. */
static scene_node *earlier_siblings(const layout_frame *frame, const dom_node *element,
                                    const scene_node *on_top) {
    const css_style *parent_style = css_style_of(frame->cascade, element->parent);
    VECTOR(const scene_node *) nodes = {0};
    DOM_FOR_EACH_ELEMENT (sibling, element->parent) {
        const scene_node *node = sibling == element ? on_top : layout_element(frame, sibling, parent_style);
        if (!VECTOR_PUSH(frame->job, &nodes, node) || sibling == element)
            break;
    }
    scene_node *group = scene_group(frame->memory, nodes.items, nodes.count, NULL);
    VECTOR_RELEASE(&nodes);
    return group;
}

static const scene_node *gather(const layout_filter_target *target, const dom_node *keeper, geom_box area) {
    layout_frame frame = *target->frame;
    frame.is_recorded = false;
    frame.in_background = true;
    frame.depth++;
    geom_matrix to_keeper = GEOM_IDENTITY, from_keeper, step_back;
    scene_node *picture = NULL;
    for (const dom_node *node = target->element; node != keeper; node = node->parent) {
        geom_matrix step = layout_transform(&frame, node, css_style_of(frame.cascade, node), NULL);
        if (!geom_invert(step, &step_back))
            return NULL;
        to_keeper = geom_then(to_keeper, step);
        frame.to_viewport = geom_then(step_back, frame.to_viewport);
        frame.to_screen = geom_then(step_back, frame.to_screen);
        picture = earlier_siblings(&frame, node, scene_transform(picture, step));
    }
    if (isfinite(area.x0))
        picture = scene_crop(frame.memory, picture, geom_rect_of(area));
    return geom_invert(to_keeper, &from_keeper) ? scene_transform(picture, from_keeper) : NULL;
}

const scene_node *layout_filter_background(const layout_filter_target *target, const dom_node *primitive) {
    const layout_frame *frame = target->frame;
    /* Backgrounds within a background would double the work with each element that asks for one. */
    if (frame->in_background)
        return NULL;
    geom_box area;
    const dom_node *keeper = find_keeper(frame, target->element, &area);
    job_warn(frame->job, dom_place(primitive), "the background of a filter %s; use mix-blend-mode instead",
             keeper ? "is drawn as SVG 1.1 says, but browsers leave it out"
                    : "is transparent, as no ancestor has enable-background=\"new\"");
    return keeper ? gather(target, keeper, area) : NULL;
}
