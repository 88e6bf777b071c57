#include "lib/layout/element.h"

#include "lib/layout/context.h"
#include "lib/layout/coordinates/records.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/sharing.h"

enum { FREE_ATTRIBUTES = 64, ATTRIBUTES_LIKE_AN_ELEMENT = 4 };

/* Each instance searches the attributes again, so a crowd of them counts as several elements. */
static size_t weight_of(const dom_node *element) {
    size_t count = element->attribute_count;
    return 1 + (count > FREE_ATTRIBUTES ? (count - FREE_ATTRIBUTES) / ATTRIBUTES_LIKE_AN_ELEMENT : 0);
}

void layout_push_sibling(const layout_frame *frame, const scene_node *node) {
    if (node)
        (void)VECTOR_PUSH(frame->job, &frame->context->siblings, node);
}

scene_node *layout_pop_siblings(const layout_frame *frame, size_t first) {
    size_t count = frame->context->siblings.count - first;
    frame->context->siblings.count = first;
    if (count == 0)
        return NULL;
    const scene_node **nodes = frame->context->siblings.items + first;
    /* An only child stands for its group, unless the group's box is to be cached for measuring. */
    if (count == 1 && nodes[0]->role == SCENE_GEOMETRY && !frame->is_recorded)
        return (scene_node *)nodes[0];
    return scene_group(frame->memory, nodes, count, NULL);
}

scene_node *layout_placeholder(const layout_frame *frame, const geom_path *outline) {
    scene_node *node = scene_path(frame->memory, outline, NULL);
    if (node)
        node->role = SCENE_INK_ONLY;
    return node;
}

scene_node *layout_children(const layout_frame *frame, const dom_node *element, const css_style *style) {
    size_t first = frame->context->siblings.count;
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (!job_ok(frame->job))
            break;
        if (!frame->only || layout_memo_of(frame, child)->holds_only)
            layout_push_sibling(frame, layout_element(frame, child, style));
    }
    return layout_pop_siblings(frame, first);
}

static scene_node *group_body(const layout_frame *frame, const dom_node *element, const css_style *style) {
    return layout_effects(frame, element, style, layout_children(frame, element, style), NULL);
}

static scene_node *text_body(const layout_frame *frame, const dom_node *element, const css_style *style) {
    layout_text_engine *engine = frame->context->request->text;
    return layout_effects(frame, element, style, engine->set_text(engine, frame, element, style), NULL);
}

static scene_node *switch_body(const layout_frame *frame, const dom_node *element, const css_style *style);

/* SVG 2 §12.4 takes these from HTML's namespace. */
static bool is_html_embed(const dom_node *element) {
    return element->name->space == DOM_NS_XHTML &&
           scan_keyword(scan_string(element->name->local), "iframe video canvas") >= 0;
}

/* What lays out an element of a kind that is drawn where it stands; NULL for other kinds. */
static layout_maker *body_maker(const dom_node *element) {
    switch (element->tag) {
    case DOM_A:
    case DOM_G: return group_body;
    case DOM_SWITCH: return switch_body;
    case DOM_SVG: return layout_viewport_body;
    case DOM_USE: return layout_use_body;
    case DOM_TEXT:
    case DOM_FLOW_ROOT: return text_body;
    case DOM_IMAGE: return layout_image_body;
    case DOM_FOREIGN_OBJECT:
    case DOM_IFRAME:
    case DOM_VIDEO:
    case DOM_CANVAS: return layout_foreign_body;
    case DOM_FOREIGN: return is_html_embed(element) ? layout_foreign_body : NULL;
    default: return layout_is_shape(element) ? layout_shape_body : NULL;
    }
}

static scene_node *switch_body(const layout_frame *frame, const dom_node *element, const css_style *style) {
    scene_node *content = NULL;
    bool has_chosen = false;
    DOM_FOR_EACH_ELEMENT (child, element) {
        bool is_chosen =
            !has_chosen && body_maker(child) &&
            (frame->only ? layout_memo_of(frame, child)->holds_only : layout_conditions_pass(frame, child));
        has_chosen |= is_chosen;
        if (is_chosen)
            content = scene_wrap(frame->memory, layout_element(frame, child, style), NULL);
        else if (frame->is_recorded)
            layout_element(frame, child, style);
    }
    return layout_effects(frame, element, style, content, NULL);
}

/* CSS Masking 1 §6.1: shapes, text, and a `use` that points straight at one of those. */
static bool counts_in_clip(const layout_frame *frame, const dom_node *element) {
    return layout_is_shape(element) || element->tag == DOM_TEXT ||
           (element->tag == DOM_USE && !frame->shadow_root);
}

/* `display: contents` hides all but containers (CSS Display 3, appendix B). */
static bool is_displayed(const dom_node *element, const css_style *style) {
    if (style->display == CSS_CONTENTS)
        return element->tag == DOM_G || element->tag == DOM_USE || element->tag == DOM_SVG;
    return style->display != CSS_NONE;
}

static layout_frame frame_inside(const layout_frame *frame, const dom_node *element) {
    layout_frame inner = *frame;
    inner.depth++;
    if (element == frame->only)
        inner.only = NULL;
    return inner;
}

/* The body, moved into the parent's space. */
static scene_node *place(const layout_frame *frame, const dom_node *element, const css_style *style,
                         layout_maker *make_body) {
    layout_frame inner = frame_inside(frame, element);
    inner.in_3d |= style->effects->transform_style == CSS_PRESERVE_3D;
    scene_node *body = NULL;
    bool body_is_final = false;
    if (layout_transform_needs_content(style)) {
        /* The transform depends on the body, and a vector effect in the body would depend on it. */
        uint64_t position_reads = frame->context->tally.position_reads;
        layout_frame trial = inner;
        trial.is_recorded = false;
        trial.is_trial = true;
        body = make_body(&trial, element, style);
        /* A trial holds no second attempts, or each level of nesting would double the work. */
        body_is_final = frame->is_trial ||
                        (!frame->is_recorded && position_reads == frame->context->tally.position_reads);
    }
    geom_matrix own = layout_transform(frame, element, style, body), to_parent = own;
    scene_constraint constraint = {0};
    bool is_constrained = layout_constrain(&inner, element, style, &to_parent, &constraint);
    if (!geom_is_identity(to_parent))
        layout_enter_space(&inner, to_parent);
    if (!body_is_final)
        body = make_body(&inner, element, style);

    if (frame->is_recorded && make_body != layout_viewport_body) {
        layout_record(&inner, element, body);
        layout_record_matrices(frame, element, own);
    }
    if (body && body->role == SCENE_INK_ONLY && !geom_box_exists(body->bounds))
        return NULL;
    if (is_constrained && (body = scene_wrap(frame->memory, body, NULL)))
        body->constraint = constraint;
    return scene_transform(body, to_parent);
}

scene_node *layout_styled_element(const layout_frame *frame, const dom_node *element,
                                  const css_style *style) {
    bool is_instance = element->tag == DOM_SYMBOL && element == frame->shadow_root;
    layout_maker *make_body = is_instance ? layout_viewport_body : body_maker(element);
    if (!make_body || !layout_spend(frame, weight_of(element), element) ||
        !job_may_descend(frame->job, frame->depth + 1, dom_place(element)))
        return NULL;
    if (frame->in_clip && !counts_in_clip(frame, element)) {
        if (style->display != CSS_NONE)
            job_warn(frame->job, dom_place(element),
                     "<%s> cannot be part of a clip path, and is left out of it", element->name->local);
        return NULL;
    }

    bool is_unwrapped = style->display == CSS_CONTENTS && (element->tag == DOM_G || element->tag == DOM_SVG);
    bool is_rendered = frame->only || ((is_instance || is_displayed(element, style)) &&
                                       layout_conditions_pass(frame, element));
    if (!is_rendered && !frame->is_recorded)
        return NULL;
    scene_node *node;
    if (is_unwrapped) {
        layout_frame inner = frame_inside(frame, element);
        node = layout_children(&inner, element, style);
    } else {
        node = place(frame, element, style, make_body);
    }
    return is_rendered ? node : NULL;
}

/* What is never drawn where it stands still has boxes (SVG 2 §8.10). */
static void record_unrendered(const layout_frame *frame, const dom_node *element, const css_style *parent) {
    css_style style;
    css_compute(frame->cascade, element, parent, NULL, &style);
    layout_frame inner = *frame;
    if (!job_may_descend(frame->job, ++inner.depth, dom_place(element)))
        return;
    if (element->tag == DOM_SYMBOL)
        layout_viewport_body(&inner, element, &style);
    else
        layout_children(&inner, element, &style);
    if (element->tag == DOM_DEFS)
        layout_record(frame, element, NULL);
}

static bool holds_graphics(const dom_node *element) {
    return element->tag == DOM_DEFS || element->tag == DOM_SYMBOL || element->tag == DOM_CLIP_PATH ||
           element->tag == DOM_MASK || element->tag == DOM_MARKER || element->tag == DOM_PATTERN;
}

scene_node *layout_element(const layout_frame *frame, const dom_node *element, const css_style *parent) {
    if (body_maker(element)) {
        css_style style;
        css_compute(frame->cascade, element, parent, frame->shadow_root, &style);
        return layout_styled_element(frame, element, &style);
    }
    if (!layout_spend(frame, 1, element)) /* Passing over it takes time too, in each instance. */
        return NULL;
    if (element->tag == DOM_UNKNOWN)
        job_warn(frame->job, dom_place(element), "<%s> is not supported, and is not drawn",
                 element->name->local);
    else if (frame->is_recorded && holds_graphics(element))
        record_unrendered(frame, element, parent);
    return NULL;
}
