/* paragraph.c: a paragraph's life, and its tree of spans. */
#include "lib/layout/attributes.h"
#include "lib/style/box.h"
#include "text/shaping/content.h"
#include "text/shaping/unicode.h"

static unsigned declared_lines(const layout_state *state, const dom_node *element) {
    return css_style_of(state->cascade, element)->effects->text_decoration_line;
}

/* Decorations reach text from every element around it, though not into atomic inlines and boxes out of flow
 * (CSS Text Decoration 3 §2), nor from beyond an instance's root. */
static const dom_node *decorating_parent(const layout_state *state, const dom_node *element) {
    if (element->tag == DOM_FOREIGN) {
        const css_style *style = css_style_of(state->cascade, element);
        if (style->display == CSS_INLINE_BLOCK || style->display == CSS_INLINE_TABLE ||
            style->display == CSS_INLINE_FLEX || style->box->position == CSS_ABSOLUTE)
            return NULL;
    }
    return element == state->shadow_root ? NULL : element->parent;
}

static unsigned lines_from_above(text_engine *engine, const layout_state *state, const dom_node *element) {
    const dom_node *parent = decorating_parent(state, element);
    if (!parent)
        return 0;
    const void *place[] = {parent, state->shadow_root};
    engine->key.count = 0;
    TEXT_KEY_ADD(engine, place);
    size_t count_before = engine->decorations.count;
    map_entry *entry = text_key_entry(engine, &engine->decorations);
    if (entry && engine->decorations.count > count_before)
        for (; parent; parent = decorating_parent(state, parent))
            entry->number |= declared_lines(state, parent);
    return entry ? (unsigned)entry->number : 0;
}

/* Glyphs always use the nonzero rule, whatever `fill-rule` says. HTML text is filled with `color` and has no
 * stroke. */
static void adapt_paint(css_style *style, text_dialect dialect) {
    style->fill_rule = style->clip_rule = CSS_NONZERO;
    if (dialect == TEXT_HTML) {
        style->fill = (css_paint){.kind = CSS_COLOR, .color = style->color};
        style->fill_opacity = 1;
        style->stroke = (css_paint){.kind = CSS_NONE};
    }
}

/* A percentage measures the viewport in SVG 1.1, and the font in CSS Text 4. */
static double resolve_spacing(const text_paragraph *paragraph, const css_text *text, css_length spacing) {
    if (spacing.keyword)
        return 0;
    return paragraph->dialect == TEXT_SVG ? layout_length(paragraph->state, spacing, CSS_AXIS_X)
                                          : css_resolve_length(spacing, text->font_size);
}

/* Makes a span inside the open one, and opens it. */
static text_span *push_span(text_paragraph *paragraph, const dom_node *element, const css_style *style,
                            unsigned lines) {
    uint32_t index = (uint32_t)paragraph->spans.count, at = (uint32_t)paragraph->codes.count;
    if (!job_ok(paragraph->job) || !VECTOR_RESERVE(paragraph->job, &paragraph->spans, 1) ||
        !paragraph->spans.items)
        return NULL;
    const text_span *parent = index ? &paragraph->spans.items[paragraph->open_span] : NULL;
    text_stack *stack =
        parent && parent->style.text == style->text
            ? parent->stack
            : text_stack_for(paragraph->engine, paragraph->state, style->text, dom_place(element));
    if (!stack && parent)
        stack = parent->stack;
    if (!stack)
        return NULL;
    text_span *span = &paragraph->spans.items[paragraph->spans.count++];
    *span =
        (text_span){.element = element,
                    .style = *style,
                    .stack = stack,
                    .parent = paragraph->open_span,
                    .first = at,
                    .raise = parent ? parent->raise : 0,
                    .letter_spacing = resolve_spacing(paragraph, style->text, style->text->letter_spacing) +
                                      resolve_spacing(paragraph, style->text, style->text->kerning),
                    .word_spacing = resolve_spacing(paragraph, style->text, style->text->word_spacing)};
    adapt_paint(&span->style, paragraph->dialect);
    for (unsigned kind = 0; kind < TEXT_LINE_KINDS; kind++)
        span->decorators[kind] = lines >> kind & 1 ? index : parent ? parent->decorators[kind] : TEXT_NO_SPAN;
    paragraph->may_reorder |= style->text->direction == CSS_RTL;
    paragraph->open_span = index;
    return span;
}

static text_paragraph *take_paragraph(text_engine *engine) {
    text_paragraph *paragraph = engine->spare ? engine->spare : calloc(1, sizeof *paragraph);
    if (!paragraph) {
        job_out_of_memory(engine->job);
        return NULL;
    }
    engine->spare = NULL;
    paragraph->engine = engine;
    paragraph->job = engine->job;
    return paragraph;
}

text_paragraph *text_paragraph_create(layout_text_engine *engine, const layout_state *state,
                                      const dom_node *element, const css_style *style, text_dialect dialect) {
    text_paragraph *paragraph = take_paragraph(text_engine_of(engine));
    if (!paragraph)
        return NULL;
    paragraph->state = state;
    paragraph->dialect = dialect;
    css_keyword mode = dialect == TEXT_SVG ? style->text->writing_mode : CSS_HORIZONTAL_TB;
    paragraph->turn = mode == CSS_SIDEWAYS_LR ? -1 : mode != CSS_HORIZONTAL_TB;
    paragraph->is_vertical = mode == CSS_VERTICAL_RL || mode == CSS_VERTICAL_LR;
    paragraph->is_right_to_left = style->text->direction == CSS_RTL;
    unsigned lines =
        style->effects->text_decoration_line | lines_from_above(paragraph->engine, state, element);
    if (push_span(paragraph, element, style, lines))
        return paragraph;
    text_paragraph_free(paragraph);
    return NULL;
}

void text_paragraph_destroy(text_paragraph *paragraph) {
    if (!paragraph)
        return;
    VECTOR_RELEASE(&paragraph->spans);
    VECTOR_RELEASE(&paragraph->codes);
    VECTOR_RELEASE(&paragraph->characters);
    VECTOR_RELEASE(&paragraph->clusters);
    VECTOR_RELEASE(&paragraph->glyphs);
    VECTOR_RELEASE(&paragraph->order);
    VECTOR_RELEASE(&paragraph->drawn_glyphs);
    VECTOR_RELEASE(&paragraph->drawn_nodes);
    free(paragraph);
}

void text_paragraph_free(text_paragraph *paragraph) {
    if (!paragraph)
        return;
    text_paragraph_destroy(paragraph->engine->spare);
    paragraph->engine->spare = paragraph;
    paragraph->spans.count = paragraph->codes.count = paragraph->characters.count = 0;
    paragraph->clusters.count = paragraph->glyphs.count = paragraph->drawn_nodes.count = 0;
    paragraph->open_span = 0;
    paragraph->may_reorder = paragraph->knows_breaks = false;
}

size_t text_open_span(text_paragraph *paragraph, const dom_node *element, const css_style *style,
                      text_inline box) {
    text_span *span = push_span(paragraph, element, style, style->effects->text_decoration_line);
    if (span) {
        span->raise += box.raise;
        span->offset = box.offset;
        span->start_room = box.start;
        span->end_room = box.end;
    }
    return paragraph->open_span;
}

void text_close_span(text_paragraph *paragraph) {
    text_span *span = &paragraph->spans.items[paragraph->open_span];
    span->end = (uint32_t)paragraph->codes.count;
    span->after = (uint32_t)paragraph->spans.count;
    paragraph->open_span = span->parent;
}

size_t text_add_box(text_paragraph *paragraph, text_box box) {
    const text_span *parent = &paragraph->spans.items[paragraph->open_span];
    css_style style = parent->style;
    text_span *span = push_span(paragraph, parent->element, &style, 0);
    size_t index = paragraph->open_span;
    if (span) {
        span->is_box = true;
        span->box = box;
        text_add_code(paragraph, TEXT_OBJECT_REPLACEMENT);
        text_close_span(paragraph);
    }
    return index;
}

void text_resize_box(text_paragraph *paragraph, size_t span, text_box box) {
    paragraph->spans.items[span].box = box;
}

void text_end_content(text_paragraph *paragraph) {
    size_t count = paragraph->codes.count;
    if (count && paragraph->characters.items[count - 1].is_collapsible)
        paragraph->codes.count = paragraph->characters.count = --count;
    paragraph->open_span = 0;
    text_close_span(paragraph);
    for (size_t i = 0; i < paragraph->spans.count; i++) {
        text_span *span = &paragraph->spans.items[i];
        span->first = span->first < count ? span->first : (uint32_t)count;
        span->end = span->end < count ? span->end : (uint32_t)count;
    }
}

uint32_t text_cluster_from(const text_paragraph *paragraph, uint32_t character) {
    uint32_t low = 0, high = (uint32_t)paragraph->clusters.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (paragraph->clusters.items[middle].first < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
