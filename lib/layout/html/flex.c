/* flex.c: flexible boxes (CSS Flexbox 1 §9). */
#include "lib/layout/html/flex.h"

#include "lib/layout/html/sizing.h"

enum { MOST_ROUNDS = 16 }; /* Iterations of the flex loop (§9.7); real files need two or three. */

typedef struct {
    html_box *box;
    double base, low, high; /* The flex base size and its limits. */
    double main, cross;
    double offset; /* Along the main axis. */
    bool is_frozen;
} flex_item;

typedef struct {
    html_context *context;
    const css_box *style;
    bool is_column, is_rtl;
    double main_size, cross_size; /* Of the content box. A height may be NaN. */
    double main_gap, cross_gap;
    html_side main_start, cross_start;
} flex_container;

typedef struct {
    flex_item *items;
    size_t count;
    double main, cross, ascent;
} flex_line;

static html_side opposite(html_side side) {
    return (side + 2) % HTML_SIDES;
}

static double margins_along(const html_box *box, html_side start) {
    return box->margin[start] + box->margin[opposite(start)];
}

static bool has_auto_margin(const html_box *box, html_side side) {
    return html_margin_of(box->style, side).keyword == CSS_AUTO;
}

static bool is_column(const css_box *style) {
    return style->flex_direction == CSS_COLUMN || style->flex_direction == CSS_COLUMN_REVERSE;
}

static html_widths measure(html_context *context, html_box *box) {
    const css_box *style = box->style->box;
    html_widths widths = {0, 0};
    double gap = 0;
    HTML_FOR_EACH (child, box->children) {
        html_widths own = html_contribution(context, child);
        bool stacks = is_column(style) || style->flex_wrap != CSS_NOWRAP;
        widths.least = stacks ? number_max(widths.least, own.least) : widths.least + gap + own.least;
        widths.most = is_column(style) ? number_max(widths.most, own.most) : widths.most + gap + own.most;
        gap = html_or(html_length(style->column_gap, NAN), 0);
    }
    return widths;
}

static css_keyword alignment_of(const flex_container *flex, const html_box *box) {
    css_keyword own = box->style->box->align_self, align = own == CSS_AUTO ? flex->style->align_items : own;
    return align == CSS_NORMAL                        ? CSS_STRETCH
           : align == CSS_BASELINE && flex->is_column ? CSS_FLEX_START
                                                      : align;
}

static bool stretches(const flex_container *flex, const html_box *box) {
    return alignment_of(flex, box) == CSS_STRETCH &&
           (flex->is_column ? box->style->width : box->style->height).keyword == CSS_AUTO &&
           !has_auto_margin(box, flex->cross_start) && !has_auto_margin(box, opposite(flex->cross_start));
}

/* ---- Main sizes ---- */

/* §9.2, with the automatic minimum of §4.5. */
static flex_item make_item(const flex_container *flex, html_box *box) {
    html_context *context = flex->context;
    const css_box *style = box->style->box;
    flex_item item = {.box = box};
    double preferred =
        html_preferred_size(box, flex->is_column ? box->style->height : box->style->width, flex->is_column);
    html_widths content;
    if (flex->is_column) {
        item.cross = html_used_width(context, box, flex->cross_size,
                                     stretches(flex, box) && flex->style->flex_wrap == CSS_NOWRAP);
        content.least = content.most = html_content_height(context, box, item.cross);
        item.low = html_limit_height(box, 0);
        item.high = html_limit_height(box, INFINITY);
    } else {
        content = html_content_widths(context, box);
        item.low = html_limit_width(context, box, 0);
        item.high = html_limit_width(context, box, INFINITY);
    }
    if ((flex->is_column ? style->min_height : style->min_width).keyword == CSS_AUTO &&
        !html_clips(box->style))
        item.low = number_clamp(number_min(preferred, content.least), item.low, item.high);
    double basis = style->flex_basis.keyword == CSS_AUTO
                       ? preferred
                       : html_preferred_size(box, style->flex_basis, flex->is_column);
    item.base = html_or(basis, content.most);
    item.main = number_clamp(item.base, item.low, item.high);
    return item;
}

static double outer_main(const flex_container *flex, const flex_item *item) {
    return item->main + margins_along(item->box, flex->main_start);
}

static double flex_factor(const flex_item *item, bool grows) {
    return number_min(grows ? item->box->style->box->flex_grow : item->box->style->box->flex_shrink, 1e30);
}

/* Distributes the free space among unfrozen items, and returns the total min/max violation. */
static double share_free_space(const flex_container *flex, const flex_line *line, bool grows) {
    double free = flex->main_size - flex->main_gap * (double)(line->count - 1), factors = 0, weights = 0,
           excess = 0;
    for (flex_item *item = line->items; item < line->items + line->count; item++) {
        if (!item->is_frozen) {
            item->main = item->base;
            factors += flex_factor(item, grows);
            weights += flex_factor(item, grows) * (grows ? 1 : item->base);
        }
        free -= outer_main(flex, item);
    }
    for (flex_item *item = line->items; item < line->items + line->count; item++) {
        if (item->is_frozen)
            continue;
        if (weights > 0)
            item->main +=
                free * number_min(factors, 1) * flex_factor(item, grows) * (grows ? 1 : item->base) / weights;
        excess += number_clamp(item->main, item->low, item->high) - item->main;
    }
    return excess;
}

/* §9.7. */
static void resolve_flexible_lengths(const flex_container *flex, flex_line *line) {
    bool grows = line->main < flex->main_size;
    for (flex_item *item = line->items; item < line->items + line->count; item++)
        item->is_frozen =
            flex_factor(item, grows) == 0 || (grows ? item->base > item->main : item->base < item->main);
    double excess = 1;
    for (int round = 0; round < MOST_ROUNDS && excess != 0; round++) {
        excess = share_free_space(flex, line, grows);
        line->main = -flex->main_gap;
        for (flex_item *item = line->items; item < line->items + line->count; item++) {
            double limited = number_clamp(item->main, item->low, item->high);
            item->is_frozen |= (limited - item->main) * excess > 0;
            item->main = limited;
            line->main += outer_main(flex, item) + flex->main_gap;
        }
    }
}

static flex_line take_line(const flex_container *flex, flex_item *items, size_t count) {
    flex_line line = {.items = items, .count = 1, .main = outer_main(flex, items)};
    for (; line.count < count; line.count++) {
        double longer = line.main + flex->main_gap + outer_main(flex, &items[line.count]);
        if (flex->style->flex_wrap != CSS_NOWRAP && longer > flex->main_size)
            break;
        line.main = longer;
    }
    if (!isnan(flex->main_size))
        resolve_flexible_lengths(flex, &line);
    return line;
}

/* ---- Cross sizes and alignment ---- */

static double ascent_of(const html_box *box) {
    return box->margin[HTML_TOP] + html_or(box->first_baseline, box->rect.height);
}

static void find_cross_size(const flex_container *flex, flex_line *line) {
    double descent = 0;
    for (flex_item *item = line->items; item < line->items + line->count; item++) {
        if (!flex->is_column)
            item->cross = html_natural_height(flex->context, item->box, item->main);
        double outer = item->cross + margins_along(item->box, flex->cross_start);
        if (alignment_of(flex, item->box) == CSS_BASELINE) {
            line->ascent = number_max(line->ascent, ascent_of(item->box));
            descent = number_max(descent, outer - ascent_of(item->box));
        }
        line->cross = number_max(line->cross, number_max(outer, line->ascent + descent));
    }
    if (flex->style->flex_wrap == CSS_NOWRAP)
        line->cross = html_or(flex->cross_size, line->cross);
}

typedef struct {
    double first, between;
} spacing;

static bool is_reversed(html_side start) {
    return start == HTML_RIGHT || start == HTML_BOTTOM;
}

/* Along the axis that begins at `start`. */
static spacing distribute(const flex_container *flex, html_side start, css_keyword how, double free,
                          size_t count) {
    double n = (double)count;
    bool is_across = start == HTML_LEFT || start == HTML_RIGHT;
    bool runs_with_text = is_reversed(start) == (is_across && flex->is_rtl);
    switch (how) {
    case CSS_CENTER: return (spacing){free / 2, 0};
    case CSS_SAFE_CENTER: return (spacing){number_max(free, 0) / 2, 0};
    case CSS_FLEX_END: return (spacing){free, 0};
    case CSS_START: return (spacing){runs_with_text ? 0 : free, 0};
    case CSS_END: return (spacing){runs_with_text ? free : 0, 0};
    case CSS_LEFT: return (spacing){is_reversed(start) ? free : 0, 0};
    case CSS_RIGHT: return (spacing){is_reversed(start) == is_across ? 0 : free, 0};
    case CSS_SPACE_BETWEEN: return (spacing){0, free > 0 && count > 1 ? free / (n - 1) : 0};
    case CSS_SPACE_AROUND: return free > 0 ? (spacing){free / n / 2, free / n} : (spacing){0, 0};
    case CSS_SPACE_EVENLY: return free > 0 ? (spacing){free / (n + 1), free / (n + 1)} : (spacing){0, 0};
    default: return (spacing){0, 0};
    }
}

static void justify(const flex_container *flex, const flex_line *line) {
    html_side start = flex->main_start, end = opposite(start);
    double free = flex->main_size - line->main, auto_margins = 0;
    for (const flex_item *item = line->items; free > 0 && item < line->items + line->count; item++)
        auto_margins += has_auto_margin(item->box, start) + has_auto_margin(item->box, end);
    double per_margin = auto_margins > 0 ? free / auto_margins : 0;
    spacing space =
        distribute(flex, start, flex->style->justify_content, auto_margins > 0 ? 0 : free, line->count);
    double offset = space.first;
    for (flex_item *item = line->items; item < line->items + line->count; item++) {
        item->offset = offset + item->box->margin[start] + per_margin * has_auto_margin(item->box, start);
        offset = item->offset + item->main + item->box->margin[end] +
                 per_margin * has_auto_margin(item->box, end) + flex->main_gap + space.between;
    }
}

static double cross_offset(const flex_container *flex, const flex_line *line, const flex_item *item) {
    const html_box *box = item->box;
    double free = line->cross - item->cross - margins_along(box, flex->cross_start);
    bool before = has_auto_margin(box, flex->cross_start),
         after = has_auto_margin(box, opposite(flex->cross_start));
    if (before || after)
        return before ? number_max(free, 0) / (1 + after) : 0;
    css_keyword align = alignment_of(flex, box);
    return align == CSS_BASELINE ? line->ascent - ascent_of(box)
                                 : distribute(flex, flex->cross_start, align, free, 1).first;
}

static geom_point position_of(const flex_container *flex, const flex_line *line, const flex_item *item,
                              geom_point origin, double line_offset) {
    double along = item->offset,
           across = line_offset + item->box->margin[flex->cross_start] + cross_offset(flex, line, item);
    along = is_reversed(flex->main_start) ? flex->main_size - along - item->main : along;
    across = is_reversed(flex->cross_start) ? flex->cross_size - across - item->cross : across;
    return geom_add(origin, flex->is_column ? (geom_point){across, along} : (geom_point){along, across});
}

static void place_item(const flex_container *flex, const flex_line *line, flex_item *item, geom_point origin,
                       double line_offset) {
    html_box *box = item->box;
    bool is_stretched = stretches(flex, box);
    double room = line->cross - margins_along(box, flex->cross_start);
    if (is_stretched)
        item->cross =
            flex->is_column ? html_limit_width(flex->context, box, room) : html_limit_height(box, room);
    if (flex->is_column)
        html_lay_out(flex->context, box, item->cross, item->main);
    else
        html_lay_out(flex->context, box, item->main, is_stretched ? item->cross : NAN);
    geom_point position = position_of(flex, line, item, origin, line_offset);
    box->rect.x = position.x;
    box->rect.y = position.y;
}

static void place_lines(flex_container *flex, flex_line *lines, size_t count, geom_point origin) {
    double used = -flex->cross_gap, longest = 0;
    for (size_t i = 0; i < count; i++) {
        used += lines[i].cross + flex->cross_gap;
        longest = number_max(longest, lines[i].main);
    }
    flex->main_size = html_or(flex->main_size, longest);
    flex->cross_size = html_or(flex->cross_size, used);
    css_keyword how = flex->style->align_content;
    double free = flex->cross_size - used;
    spacing space = distribute(flex, flex->cross_start, how, free, count);
    for (flex_line *line = lines; line < lines + count; line++) {
        if (free > 0 && (how == CSS_NORMAL || how == CSS_STRETCH))
            line->cross += free / (double)count;
        justify(flex, line);
        for (size_t i = 0; i < line->count; i++)
            place_item(flex, line, &line->items[i], origin, space.first);
        space.first += line->cross + flex->cross_gap + space.between;
    }
}

static flex_container make_container(html_context *context, const html_box *box, geom_rect content) {
    const css_box *style = box->style->box;
    double across = html_or(html_length(style->column_gap, content.width), 0);
    double down = html_or(html_length(style->row_gap, content.height), 0);
    bool is_rtl = box->style->text->direction == CSS_RTL;
    html_side line_start = is_rtl ? HTML_RIGHT : HTML_LEFT;
    flex_container flex = is_column(style)
                              ? (flex_container){context,       style, true,   is_rtl,   content.height,
                                                 content.width, down,  across, HTML_TOP, line_start}
                              : (flex_container){context,        style,  false, is_rtl,     content.width,
                                                 content.height, across, down,  line_start, HTML_TOP};
    if (style->flex_direction == CSS_ROW_REVERSE || style->flex_direction == CSS_COLUMN_REVERSE)
        flex.main_start = opposite(flex.main_start);
    if (style->flex_wrap == CSS_WRAP_REVERSE)
        flex.cross_start = opposite(flex.cross_start);
    return flex;
}

static double arrange(html_context *context, html_box *box, geom_rect content) {
    job_context *job = context->state->job;
    flex_container flex = make_container(context, box, content);
    VECTOR(flex_item) items = {0};
    VECTOR(flex_line) lines = {0};
    HTML_FOR_EACH (child, box->children) {
        html_resolve_edges(child, (geom_size){content.width, content.height});
        if (!VECTOR_PUSH(job, &items, make_item(&flex, child)))
            break;
    }
    for (size_t taken = 0;
         taken < items.count &&
         VECTOR_PUSH(job, &lines, take_line(&flex, items.items + taken, items.count - taken));) {
        find_cross_size(&flex, &lines.items[lines.count - 1]);
        taken += lines.items[lines.count - 1].count;
    }
    if (lines.count) {
        const html_box *first = items.items[0].box;
        place_lines(&flex, lines.items, lines.count, (geom_point){content.x, content.y});
        box->first_baseline = box->last_baseline =
            first->rect.y + html_or(first->first_baseline, first->rect.height);
    }
    VECTOR_RELEASE(&items);
    VECTOR_RELEASE(&lines);
    return html_or(flex.is_column ? flex.main_size : flex.cross_size, 0);
}

const html_layout html_flex_layout = {measure, arrange};

geom_point html_place_as_sole_item(html_context *context, const html_box *container, html_box *box,
                                   geom_rect content) {
    flex_container flex = make_container(context, container, content);
    flex_item item = {.box = box,
                      .main = flex.is_column ? box->rect.height : box->rect.width,
                      .cross = flex.is_column ? box->rect.width : box->rect.height};
    flex_line line = {&item, 1, outer_main(&flex, &item), flex.cross_size, ascent_of(box)};
    justify(&flex, &line);
    return position_of(&flex, &line, &item, (geom_point){content.x, content.y}, 0);
}

static int compare_orders(const void *first, const void *second) {
    const html_box *a = *(html_box *const *)first, *b = *(html_box *const *)second;
    double order_a = a->style->box->order.px, order_b = b->style->box->order.px;
    return (order_a == order_b ? a->number < b->number : order_a < order_b) ? -1 : 1;
}

void html_order_items(html_context *context, html_box *container) {
    VECTOR(html_box *) items = {0};
    HTML_FOR_EACH (child, container->children)
        (void)VECTOR_PUSH(context->state->job, &items, child);
    if (items.count > 1) {
        qsort((void *)items.items, items.count, sizeof(html_box *), compare_orders);
        for (size_t i = 0; i < items.count; i++)
            items.items[i]->next = i + 1 < items.count ? items.items[i + 1] : NULL;
        container->children = (html_children){items.items[0], items.items[items.count - 1]};
    }
    VECTOR_RELEASE(&items);
}
