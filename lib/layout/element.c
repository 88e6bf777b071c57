#include "lib/layout/element.h"

#include "lib/layout/attributes.h"
#include "lib/layout/budget.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/records.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/sharing.h"

void layout_push_sibling(const layout_state *state, const scene_node *node) {
    if (node)
        (void)VECTOR_PUSH(state->job, &state->context->siblings, node);
}

scene_node *layout_pop_siblings(const layout_state *state, size_t first) {
    size_t count = state->context->siblings.count - first;
    state->context->siblings.count = first;
    if (count == 0)
        return NULL;
    const scene_node **nodes = state->context->siblings.items + first;
    /* A single child needs no group. */
    if (count == 1 && nodes[0]->role == SCENE_GEOMETRY)
        return (scene_node *)nodes[0];
    return scene_group(state->memory, nodes, count, NULL);
}

scene_node *layout_placeholder(const layout_state *state, const geom_path *outline) {
    scene_node *node = scene_path(state->memory, outline, NULL);
    if (node)
        node->role = SCENE_INK_ONLY;
    return node;
}

scene_node *layout_children(const layout_state *state, const dom_node *element, const css_style *style) {
    size_t first = state->context->siblings.count;
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (!job_ok(state->job))
            break;
        if (!state->only || layout_memo_of(state, child)->holds_only)
            layout_push_sibling(state, layout_element(state, child, style));
    }
    return layout_pop_siblings(state, first);
}

static scene_node *group_body(const layout_state *state, const dom_node *element, const css_style *style) {
    return layout_effects(state, element, style, layout_children(state, element, style), NULL);
}

static scene_node *text_body(const layout_state *state, const dom_node *element, const css_style *style) {
    layout_text_engine *engine = state->text;
    return layout_effects(state, element, style, engine->set_text(engine, state, element, style), NULL);
}

static scene_node *switch_body(const layout_state *state, const dom_node *element, const css_style *style);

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

static scene_node *switch_body(const layout_state *state, const dom_node *element, const css_style *style) {
    scene_node *content = NULL;
    bool has_chosen = false;
    DOM_FOR_EACH_ELEMENT (child, element) {
        bool is_chosen =
            !has_chosen && body_maker(child) &&
            (state->only ? layout_memo_of(state, child)->holds_only : layout_conditions_pass(state, child));
        has_chosen |= is_chosen;
        if (is_chosen)
            content = scene_wrap(state->memory, layout_element(state, child, style), NULL);
        else if (state->is_recorded)
            layout_element(state, child, style);
    }
    return layout_effects(state, element, style, content, NULL);
}

/* CSS Masking 1 §6.1: shapes, text, and a `use` that points straight at one of those. */
static bool counts_in_clip(const layout_state *state, const dom_node *element) {
    return layout_is_shape(element) || element->tag == DOM_TEXT ||
           (element->tag == DOM_USE && !state->shadow_root);
}

/* `display: contents` hides all but containers (CSS Display 3, appendix B). */
static bool is_displayed(const dom_node *element, const css_style *style) {
    if (style->display == CSS_CONTENTS)
        return element->tag == DOM_G || element->tag == DOM_USE || element->tag == DOM_SVG;
    return style->display != CSS_NONE;
}

static layout_state state_inside(const layout_state *state, const dom_node *element) {
    layout_state inner = *state;
    inner.depth++;
    if (element == state->only)
        inner.only = NULL;
    return inner;
}

/* The body, moved into the parent's space. */
static scene_node *place(const layout_state *state, const dom_node *element, const css_style *style,
                         layout_maker *make_body) {
    layout_state inner = state_inside(state, element);
    inner.in_3d |= style->effects->transform_style == CSS_PRESERVE_3D;
    scene_node *body = NULL;
    bool body_is_final = false;
    if (layout_transform_needs_content(style)) {
        /* The transform needs the body's box, but vector effects in the body need the transform. So lay the
         * body out once to measure it, and again if it depended on its position. */
        uint64_t position_reads = state->context->tally.position_reads;
        layout_state measuring = inner;
        measuring.is_recorded = false;
        measuring.only_measures = true;
        body = make_body(&measuring, element, style);
        /* Skip the second pass while an ancestor is measuring, or each level would double the work. */
        body_is_final = state->only_measures ||
                        (!state->is_recorded && position_reads == state->context->tally.position_reads);
    }
    geom_matrix own = layout_transform(state, element, style, body), to_parent = own;
    scene_constraint constraint = {0};
    bool is_constrained = layout_constrain(&inner, element, style, &to_parent, &constraint);
    if (!geom_is_identity(to_parent))
        layout_enter_space(&inner, to_parent);
    if (!body_is_final)
        body = make_body(&inner, element, style);

    if (state->is_recorded && make_body != layout_viewport_body) {
        layout_record(&inner, element, body);
        layout_record_matrices(state, element, own);
    }
    if (body && body->role == SCENE_INK_ONLY && !geom_box_exists(body->bounds))
        return NULL;
    if (is_constrained && (body = scene_wrap(state->memory, body, NULL)))
        body->constraint = constraint;
    return scene_transform(body, to_parent);
}

scene_node *layout_styled_element(const layout_state *state, const dom_node *element,
                                  const css_style *style) {
    bool is_instance = element->tag == DOM_SYMBOL && element == state->shadow_root;
    layout_maker *make_body = is_instance ? layout_viewport_body : body_maker(element);
    if (!make_body || !layout_count_element(state, element) ||
        !job_may_descend(state->job, state->depth + 1, dom_place(element)))
        return NULL;
    if (state->in_clip && !counts_in_clip(state, element)) {
        if (style->display != CSS_NONE)
            job_warn(state->job, dom_place(element),
                     "<%s> cannot be part of a clip path, and is left out of it", element->name->local);
        return NULL;
    }

    bool is_unwrapped = style->display == CSS_CONTENTS && (element->tag == DOM_G || element->tag == DOM_SVG);
    bool is_rendered = state->only || ((is_instance || is_displayed(element, style)) &&
                                       layout_conditions_pass(state, element));
    if (!is_rendered && !state->is_recorded)
        return NULL;
    scene_node *node;
    if (is_unwrapped) {
        layout_state inner = state_inside(state, element);
        node = layout_children(&inner, element, style);
    } else {
        node = place(state, element, style, make_body);
    }
    return is_rendered ? node : NULL;
}

/* What is never drawn where it stands still has boxes (SVG 2 §8.10). */
static void record_unrendered(const layout_state *state, const dom_node *element, const css_style *parent) {
    css_style style;
    css_compute(state->cascade, element, parent, NULL, &style);
    layout_state inner = *state;
    if (!job_may_descend(state->job, ++inner.depth, dom_place(element)))
        return;
    if (element->tag == DOM_SYMBOL)
        layout_viewport_body(&inner, element, &style);
    else
        layout_children(&inner, element, &style);
    if (element->tag == DOM_DEFS)
        layout_record(state, element, NULL);
}

static bool holds_graphics(const dom_node *element) {
    return element->tag == DOM_DEFS || element->tag == DOM_SYMBOL || element->tag == DOM_CLIP_PATH ||
           element->tag == DOM_MASK || element->tag == DOM_MARKER || element->tag == DOM_PATTERN;
}

scene_node *layout_element(const layout_state *state, const dom_node *element, const css_style *parent) {
    if (body_maker(element)) {
        css_style style;
        css_compute(state->cascade, element, parent, state->shadow_root, &style);
        return layout_styled_element(state, element, &style);
    }
    if (!layout_count_element(state, element)) /* Skipped elements cost time too, in every instance. */
        return NULL;
    if (element->tag == DOM_UNKNOWN)
        job_warn(state->job, dom_place(element), "<%s> is not supported, and is not drawn",
                 element->name->local);
    else if (state->is_recorded && holds_graphics(element))
        record_unrendered(state, element, parent);
    return NULL;
}
