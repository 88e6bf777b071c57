#include "lib/layout/html/inline.h"

#include "lib/layout/html/position.h"
#include "lib/layout/html/sizing.h"

typedef struct {
    double ascent, descent;
} extent;

typedef struct {
    extent glyphs, line; /* The font's ascent and descent, without and with half-leading. */
    double x_height, line_height;
} strut;

static strut strut_of(const html_context *context, const dom_node *element, const css_text *text) {
    text_metrics font = {0};
    context->text->measure_font(context->text, context->state, element, text, &font);
    extent glyphs = {round(font.ascent), round(font.descent)};
    css_line_height given = text->line_height;
    double height = given.kind == CSS_LINE_NORMAL   ? glyphs.ascent + glyphs.descent + round(font.line_gap)
                    : given.kind == CSS_LINE_FACTOR ? given.value * text->font_size
                                                    : given.value;
    double ascent = glyphs.ascent + floor((height - glyphs.ascent - glyphs.descent) / 2);
    return (strut){glyphs, {ascent, height - ascent}, font.x_height, height};
}

/* How far `vertical-align` lifts the baseline of something of this extent above its parent's. The line's
 * top and bottom are taken to be the parent's. */
static double raise_of(const html_context *context, const html_box *box, extent own) {
    css_length align = box->style->box->vertical_align;
    if (align.keyword == CSS_BASELINE)
        return 0;
    const css_text *text = box->group->text;
    strut parent = strut_of(context, box->element, text);
    switch (align.keyword) {
    case CSS_SUB: return -(text->font_size / 5 + 1);
    case CSS_SUPER: return text->font_size / 3 + 1;
    case CSS_MIDDLE: return (parent.x_height - own.ascent + own.descent) / 2;
    case CSS_TEXT_TOP: return parent.glyphs.ascent - own.ascent;
    case CSS_TEXT_BOTTOM: return own.descent - parent.glyphs.descent;
    case CSS_TOP: return parent.line.ascent - own.ascent;
    case CSS_BOTTOM: return own.descent - parent.line.descent;
    default:
        return html_or(html_length(align, strut_of(context, box->element, box->style->text).line_height), 0);
    }
}

void html_open_span(html_context *context, html_box *lines, html_box *span, bool is_first_part) {
    html_resolve_edges(span, (geom_size){NAN, NAN});
    bool is_rtl = span->style->text->direction == CSS_RTL;
    html_side start = is_rtl ? HTML_RIGHT : HTML_LEFT, end = is_rtl ? HTML_LEFT : HTML_RIGHT;
    if (!is_first_part)
        span->margin[start] = span->border[start] = span->padding[start] = 0;
    text_inline room = {.start = span->margin[start] + span->border[start] + span->padding[start],
                        .end = span->margin[end] + span->border[end] + span->padding[end],
                        .offset = html_relative_offset(span->style->box, span->container)};
    if (span->style->box->vertical_align.keyword != CSS_BASELINE)
        room.raise = raise_of(context, span, strut_of(context, span->element, span->style->text).line);
    span->span = context->text->open_span(lines->lines.paragraph, span->element, span->style, room);
}

static text_paragraph *shaped_paragraph(html_box *box) {
    if (box->lines.paragraph && !box->lines.is_shaped)
        box->lines.is_shaped = box->lines.engine->shape(box->lines.paragraph);
    return box->lines.is_shaped ? box->lines.paragraph : NULL;
}

static html_widths measure_with_boxes(html_context *context, html_box *box, bool at_most) {
    html_widths widths = {0, 0};
    HTML_FOR_EACH (child, box->children) {
        if (child->kind == HTML_SPAN)
            continue;
        html_widths own = html_contribution(context, child);
        context->text->resize_box(box->lines.paragraph, child->span,
                                  (text_box){.width = at_most ? own.most : own.least});
    }
    context->text->measure_widths(box->lines.paragraph, &widths.least, &widths.most);
    return widths;
}

static bool has_atomic_inlines(const html_box *box) {
    HTML_FOR_EACH (child, box->children)
        if (child->kind != HTML_SPAN)
            return true;
    return false;
}

static html_widths measure(html_context *context, html_box *box) {
    if (!shaped_paragraph(box))
        return (html_widths){0, 0};
    html_widths widths = measure_with_boxes(context, box, true);
    if (has_atomic_inlines(box))
        widths.least = measure_with_boxes(context, box, false).least;
    /* Round up to 1/64 pixel, the browsers' layout unit, so that the measured text is sure to fit. */
    return (html_widths){ceil(widths.least * 64) / 64, ceil(widths.most * 64) / 64};
}

static void size_atomic_inline(html_context *context, html_box *lines, html_box *box) {
    html_resolve_edges(box, lines->container);
    html_lay_out(context, box, html_used_width(context, box, lines->container.width, false), NAN);
    double height = box->rect.height + html_down(box->margin);
    double baseline = box->kind != HTML_BLOCK  ? box->first_baseline
                      : html_clips(box->style) ? NAN
                                               : box->last_baseline;
    double ascent = html_or(box->margin[HTML_TOP] + baseline, height);
    ascent += raise_of(context, box, (extent){ascent, height - ascent});
    context->text->resize_box(
        lines->lines.paragraph, box->span,
        (text_box){box->rect.width + html_across(box->margin), ascent, height - ascent});
}

static void place_atomic_inlines(html_box *box) {
    text_rects rects = {0};
    HTML_FOR_EACH (child, box->children) {
        rects.count = 0;
        if (child->kind != HTML_SPAN &&
            box->lines.engine->span_rects(box->lines.paragraph, child->span, &rects) && rects.count) {
            child->rect.x = rects.items[0].x + child->margin[HTML_LEFT];
            child->rect.y = rects.items[0].y + child->margin[HTML_TOP];
        }
    }
    VECTOR_RELEASE(&rects);
}

static double arrange(html_context *context, html_box *box, geom_rect content) {
    text_block block;
    if (!shaped_paragraph(box))
        return 0;
    HTML_FOR_EACH (child, box->children)
        if (child->kind != HTML_SPAN)
            size_atomic_inline(context, box, child);
    if (!context->text->break_lines(box->lines.paragraph, content.width, &block))
        return 0;
    place_atomic_inlines(box);
    box->is_hollow = block.line_count == 0;
    if (block.line_count) {
        box->first_baseline = block.first_baseline;
        box->last_baseline = block.last_baseline;
    }
    return block.height;
}

const html_layout html_lines_layout = {measure, arrange};
