/* block.c: stacks block-level boxes, and collapses their margins (CSS 2 §8.3.1, §9.4.1). */
#include "lib/layout/html/sizing.h"

static html_widths measure(html_context *context, html_box *box) {
    html_widths widths = {0, 0};
    HTML_FOR_EACH (child, box->children) {
        html_widths own = html_contribution(context, child);
        widths = (html_widths){number_max(widths.least, own.least), number_max(widths.most, own.most)};
    }
    return widths;
}

static html_margins adjoin(html_margins a, html_margins b) {
    return (html_margins){number_max(a.positive, b.positive), number_min(a.negative, b.negative)};
}

static html_margins with_margin(html_margins margins, double margin) {
    return adjoin(margins, (html_margins){margin, margin});
}

static double collapsed(html_margins margins) {
    return margins.positive + margins.negative;
}

/* The part of the free width that goes to the left of a child (§10.3.3). */
static double left_share(const html_box *box, const html_box *child, double free) {
    const css_text *text = box->style->text;
    bool left_is_auto = html_margin_of(child->style, HTML_LEFT).keyword,
         right_is_auto = html_margin_of(child->style, HTML_RIGHT).keyword;
    if (free > 0 && (left_is_auto || right_is_auto))
        return left_is_auto ? free / (1 + right_is_auto) : 0;
    if (free > 0 && text->text_align == CSS_WEBKIT_CENTER)
        return free / 2;
    return text->direction == CSS_RTL || (free > 0 && text->text_align == CSS_WEBKIT_RIGHT) ? free : 0;
}

static void size_child(html_context *context, const html_box *box, html_box *child, geom_rect content) {
    html_resolve_edges(child, (geom_size){content.width, content.height});
    double width = html_used_width(context, child, content.width, true);
    html_lay_out(context, child, width, NAN);
    child->rect.x = content.x + child->margin[HTML_LEFT] +
                    left_share(box, child, content.width - width - html_across(child->margin));
}

static void take_baselines(html_box *box, const html_box *child) {
    box->first_baseline = html_or(box->first_baseline, child->rect.y + child->first_baseline);
    if (child->kind != HTML_TABLE)
        box->last_baseline = html_or(child->rect.y + child->last_baseline, box->last_baseline);
}

static bool is_open_at(const html_box *box, html_side side) {
    return !box->contains_margins && box->border[side] == 0 && box->padding[side] == 0;
}

static double arrange(html_context *context, html_box *box, geom_rect content) {
    html_margins pending = {0, 0};
    double y = content.y;
    bool at_open_top = is_open_at(box, HTML_TOP); /* Margins met so far adjoin the box's own. */
    HTML_FOR_EACH (child, box->children) {
        size_child(context, box, child, content);
        pending = adjoin(pending, with_margin(child->margins_above, child->margin[HTML_TOP]));
        child->rect.y = y + (at_open_top ? 0 : collapsed(pending));
        if (!child->is_hollow) {
            if (at_open_top)
                box->margins_above = pending;
            at_open_top = false;
            pending = (html_margins){0, 0};
            y = child->rect.y + child->rect.height;
            take_baselines(box, child);
        }
        pending = adjoin(pending, with_margin(child->margins_below, child->margin[HTML_BOTTOM]));
    }
    bool has_height = content.height > 0 || html_limit_height(box, 0) > 0;
    if (at_open_top) {
        box->margins_above = pending;
        box->is_hollow = !has_height;
    } else if (is_open_at(box, HTML_BOTTOM) && isnan(content.height)) {
        box->margins_below = pending;
    } else {
        y += collapsed(pending);
    }
    return number_max(y - content.y, 0);
}

const html_layout html_block_layout = {measure, arrange};
