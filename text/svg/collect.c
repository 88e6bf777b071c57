/* collect.c: walks a text element's content, and works out each span's baseline. */
#include "lib/layout/attributes.h"
#include "lib/layout/links.h"
#include "text/svg/setting.h"

/* The distance from `baseline` down to the alphabetic baseline. Few fonts have a baseline table, so these are
 * the estimates that browsers use. */
static double drop_from(css_keyword baseline, const text_span *span, bool is_vertical) {
    const text_metrics *metrics = &span->stack->metrics;
    bool is_upright = is_vertical && span->style.text->text_orientation == CSS_UPRIGHT;
    double central = (metrics->ascent - metrics->descent) / 2;
    switch (baseline) {
    case CSS_BEFORE_EDGE:
    case CSS_TEXT_BEFORE_EDGE:
    case CSS_TEXT_TOP: return metrics->ascent;
    case CSS_AFTER_EDGE:
    case CSS_TEXT_AFTER_EDGE:
    case CSS_TEXT_BOTTOM:
    case CSS_IDEOGRAPHIC: return -metrics->descent;
    case CSS_HANGING: return metrics->ascent * 0.8;
    case CSS_MATHEMATICAL: return metrics->ascent / 2;
    case CSS_MIDDLE: return is_upright ? central : metrics->x_height / 2; /* CSS Inline 3 §4.1. */
    case CSS_CENTRAL: return central;
    case CSS_ALPHABETIC: return 0;
    default: return is_vertical ? central : 0;
    }
}

/* A span that says nothing of baselines stays on its parent's. `parent` is NULL for the outermost. */
static css_keyword baseline_of(const css_style *style, const css_style *parent, css_keyword inherited) {
    css_keyword alignment = style->effects->alignment_baseline, dominant = style->text->dominant_baseline;
    if (alignment != CSS_AUTO && alignment != CSS_BASELINE)
        return alignment;
    bool is_kept = dominant == CSS_AUTO || dominant == CSS_NO_CHANGE || dominant == CSS_RESET_SIZE;
    return parent && (is_kept || dominant == parent->text->dominant_baseline) ? inherited : dominant;
}

static double raise_of(const text_span *span, const text_span *parent) {
    css_length shift = span->style.effects->baseline_shift;
    if (shift.keyword == CSS_SUPER)
        return parent->stack->metrics.superscript_height;
    if (shift.keyword == CSS_SUB)
        return -parent->stack->metrics.subscript_depth;
    return css_resolve_length(shift, span->style.text->font_size);
}

static void warn_of_ignored(const text_paragraph *paragraph, const text_span *span, bool is_outermost) {
    if (is_outermost && raise_of(span, span) != 0)
        job_warn(paragraph->job, dom_place(span->element),
                 "baseline-shift does not apply to <text> itself; put it on a <tspan>");
    if (span->style.text->glyph_orientation_horizontal != 0 && !paragraph->is_vertical)
        job_warn(paragraph->job, dom_place(span->element),
                 "glyph-orientation-horizontal is obsolete and is ignored, as in browsers; use rotate");
}

/* Completes the span that was just opened. */
static bool note_span(svg_setting *setting, const text_track *track) {
    text_paragraph *paragraph = setting->paragraph;
    text_span *span = &paragraph->spans.items[paragraph->open_span];
    const text_span *parent = setting->spans.count ? &paragraph->spans.items[span->parent] : NULL;
    svg_span own = parent ? setting->spans.items[span->parent] : (svg_span){0};
    own.baseline = baseline_of(&span->style, parent ? &parent->style : NULL, own.baseline);
    own.drop = drop_from(own.baseline, span, paragraph->is_vertical);
    own.track = track ? track : own.track;
    span->raise += parent ? raise_of(span, parent) : 0;
    warn_of_ignored(paragraph, span, !parent);
    return VECTOR_PUSH(paragraph->job, &setting->spans, own);
}

static bool is_flowed(dom_tag tag) {
    return tag == DOM_FLOW_PARA || tag == DOM_FLOW_SPAN || tag == DOM_FLOW_DIV || tag == DOM_FLOW_LINE;
}

static bool may_hold(const dom_node *root, const dom_node *element) {
    const dom_node *parent = element->parent;
    if (element->tag == DOM_TEXT_PATH)
        return (parent->tag == DOM_A ? parent->parent : parent) == root && root->tag == DOM_TEXT;
    return element->tag == DOM_TSPAN || element->tag == DOM_A || element->tag == DOM_TREF ||
           element->tag == DOM_ALT_GLYPH || (root->tag == DOM_FLOW_ROOT && is_flowed(element->tag));
}

static void warn_if_misplaced(const svg_setting *setting, const dom_node *element) {
    if (element->tag == DOM_TEXT || element->tag == DOM_TEXT_PATH)
        job_warn(setting->paragraph->job, dom_place(element), "<%s> is not drawn inside <%s>; move it out",
                 element->name->local, element->parent->name->local);
}

/* All the character data below the target, without its markup (SVG 1.1 §10.6). */
static void add_referenced(svg_setting *setting, const dom_node *element) {
    const char *href = layout_href(setting->state, element);
    layout_state inner;
    const dom_node *target = href ? layout_follow(setting->state, element, href, &inner) : NULL;
    if (target && (target->tag == DOM_UNKNOWN || target->tag == DOM_FOREIGN)) {
        job_warn(setting->paragraph->job, dom_place(element),
                 "<tref> links to <%s>, which is not an SVG element", target->name->local);
        return;
    }
    for (const dom_node *node = target; node && layout_spend(setting->state, BUDGET_ITEM, 1, element);
         node = dom_following(node, target))
        if (node->tag == DOM_TEXT_NODE)
            text_add_characters(setting->paragraph, node->text, node->text_length);
}

static bool open_span(svg_setting *setting, const dom_node *element, size_t depth) {
    text_paragraph *paragraph = setting->paragraph;
    const layout_state *state = setting->state;
    if (!may_hold(paragraph->spans.items[0].element, element)) {
        warn_if_misplaced(setting, element);
        return false;
    }
    if (!job_may_descend(paragraph->job, depth, dom_place(element)) ||
        !layout_conditions_pass(state, element))
        return false;
    css_style style;
    css_compute(state->cascade, element, &paragraph->spans.items[paragraph->open_span].style,
                state->shadow_root, &style);
    if (style.display == CSS_NONE)
        return false;
    const text_track *track = NULL;
    if (element->tag == DOM_TEXT_PATH && !(track = text_track_of(paragraph->engine, state, element, &style)))
        return false;
    text_open_span(paragraph, element, &style, (text_inline){0});
    return job_ok(paragraph->job) && note_span(setting, track);
}

static void close_span(svg_setting *setting, const dom_node *element) {
    if (element->tag == DOM_FLOW_PARA || element->tag == DOM_FLOW_LINE)
        text_add_break(setting->paragraph);
    text_close_span(setting->paragraph);
}

/* White space between the paragraphs of a flowRoot is only the file's indentation. */
static void add_text(svg_setting *setting, const dom_node *node) {
    bool is_between = node->parent->tag == DOM_FLOW_ROOT || node->parent->tag == DOM_FLOW_DIV;
    if (!is_between || !scan_finished((scan_cursor){node->text, node->text + node->text_length}))
        text_add_characters(setting->paragraph, node->text, node->text_length);
}

bool svg_collect(svg_setting *setting) {
    text_paragraph *paragraph = setting->paragraph;
    const dom_node *root = paragraph->spans.items[0].element, *parent = root, *node = root->first_child;
    size_t depth = setting->state->depth;
    if (!note_span(setting, NULL))
        return false;
    while ((node || parent != root) && layout_spend(setting->state, BUDGET_ITEM, 1, parent)) {
        if (!node) {
            close_span(setting, parent);
            node = parent->next;
            parent = parent->parent;
            depth--;
        } else if (node->tag == DOM_TEXT_NODE) {
            add_text(setting, node);
            node = node->next;
        } else if (open_span(setting, node, depth + 1)) {
            if (node->tag == DOM_TREF)
                add_referenced(setting, node);
            parent = node;
            node = node->tag == DOM_TREF ? NULL : node->first_child;
            depth++;
        } else {
            node = node->next;
        }
    }
    text_end_content(paragraph);
    return job_ok(paragraph->job);
}
