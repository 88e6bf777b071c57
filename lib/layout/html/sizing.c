#include "lib/layout/html/sizing.h"

#define LONGEST 3e7 /* Browsers stop there too, and sums stay finite. */
static const geom_size default_object_size = {300, 150};

double html_length(css_length length, double hundred_percent) {
    if (length.keyword || (length.has_percent && isnan(hundred_percent)))
        return NAN;
    return number_clamp(css_resolve_length(length, hundred_percent), -LONGEST, LONGEST);
}

css_length html_margin_of(const css_style *style, html_side side) {
    const css_box *box = style->box;
    const css_length *const margins[] = {&box->margin_top, &box->margin_right, &box->margin_bottom,
                                         &box->margin_left};
    return *margins[side];
}

/* Whole pixels, and at least one (CSS Values 4 §6.1.2). */
static double border_width(double width, css_keyword style) {
    return style == CSS_NONE || style == CSS_HIDDEN || width <= 0 ? 0
                                                                  : number_clamp(floor(width), 1, LONGEST);
}

void html_resolve_edges(html_box *box, geom_size container) {
    const css_box *style = box->style->box;
    const css_length *const paddings[] = {&style->padding_top, &style->padding_right, &style->padding_bottom,
                                          &style->padding_left};
    const double borders[] = {border_width(style->border_top_width, style->border_top_style),
                              border_width(style->border_right_width, style->border_right_style),
                              border_width(style->border_bottom_width, style->border_bottom_style),
                              border_width(style->border_left_width, style->border_left_style)};
    bool is_table = box->kind == HTML_TABLE;
    box->shares_borders |= is_table && box->style->text->border_collapse == CSS_COLLAPSE;
    box->is_laid_out &= box->container.width == container.width;
    box->container = container;
    for (html_side side = HTML_TOP; side < HTML_SIDES; side++) {
        double padding = number_max(html_length(*paddings[side], container.width), 0);
        box->margin[side] = html_or(html_length(html_margin_of(box->style, side), container.width), 0);
        box->padding[side] = is_table && box->shares_borders ? 0 : padding;
        box->border[side] = borders[side] / (box->shares_borders ? 2 : 1);
    }
}

bool html_has_room(const css_style *style) {
    html_box box = {.style = style};
    html_resolve_edges(&box, (geom_size){NAN, NAN});
    return html_across(box.margin) != 0 || html_frame_size(&box).width > 0;
}

geom_size html_frame_size(const html_box *box) {
    return (geom_size){html_across(box->border) + html_across(box->padding),
                       html_down(box->border) + html_down(box->padding)};
}

geom_rect html_content_rect(const html_box *box, geom_size size) {
    geom_size frame = html_frame_size(box);
    return (geom_rect){box->border[HTML_LEFT] + box->padding[HTML_LEFT],
                       box->border[HTML_TOP] + box->padding[HTML_TOP],
                       number_max(0, size.width - frame.width), number_max(0, size.height - frame.height)};
}

double html_preferred_size(const html_box *box, css_length size, bool is_vertical) {
    double frame = is_vertical ? html_frame_size(box).height : html_frame_size(box).width;
    double length = html_length(size, is_vertical ? box->container.height : box->container.width);
    return box->style->box->box_sizing == CSS_BORDER_BOX ? number_max(frame, length)
                                                         : frame + number_max(0, length);
}

static double fit_content(html_widths widths, double room) {
    return number_max(widths.least, number_min(room, widths.most));
}

static double width_for(html_context *context, html_box *box, css_length width) {
    switch (width.keyword) {
    case CSS_MIN_CONTENT: return html_content_widths(context, box).least;
    case CSS_MAX_CONTENT: return html_content_widths(context, box).most;
    case CSS_FIT_CONTENT:
        return fit_content(html_content_widths(context, box),
                           box->container.width - html_across(box->margin));
    default: return html_preferred_size(box, width, false);
    }
}

/* Clamps a size. Either limit may be NaN for none, and the minimum wins over the maximum. The result is never
 * less than the last argument, the size of the borders and padding. */
static double limit(double size, double low, double high, double frame) {
    return number_max(number_max(low, number_min(high, size)), frame);
}

double html_limit_width(html_context *context, html_box *box, double width) {
    const css_box *style = box->style->box;
    width = limit(width, width_for(context, box, style->min_width), width_for(context, box, style->max_width),
                  html_frame_size(box).width);
    return box->kind == HTML_TABLE ? number_max(width, html_content_widths(context, box).least) : width;
}

double html_limit_height(const html_box *box, double height) {
    const css_box *style = box->style->box;
    return limit(height, html_preferred_size(box, style->min_height, true),
                 html_preferred_size(box, style->max_height, true), html_frame_size(box).height);
}

/* ---- Replaced elements (CSS 2 §10.3.2, §10.6.2) ---- */

static html_widths measure_replaced(html_context *context, html_box *box) {
    (void)context;
    double ratio = box->replaced.ratio, height = html_preferred_size(box, box->style->height, true);
    double width = html_or(box->replaced.natural.width, default_object_size.width);
    if (ratio > 0 &&
        (!isnan(height) || !isnan(height = box->replaced.natural.height + html_frame_size(box).height)))
        width = number_min((html_limit_height(box, height) - html_frame_size(box).height) * ratio, LONGEST);
    return (html_widths){width, width};
}

static double arrange_replaced(html_context *context, html_box *box, geom_rect content) {
    (void)context;
    return box->replaced.ratio > 0 ? number_min(content.width / box->replaced.ratio, LONGEST)
                                   : html_or(box->replaced.natural.height, default_object_size.height);
}

static bool has_only_a_ratio(const html_box *box) {
    return box->replaced.ratio > 0 && isnan(box->replaced.natural.width) &&
           isnan(html_preferred_size(box, box->style->height, true));
}

static const html_layout *layout_of(const html_box *box) {
    static const html_layout replaced_layout = {measure_replaced, arrange_replaced};
    return box->kind == HTML_LINES      ? &html_lines_layout
           : box->kind == HTML_FLEX     ? &html_flex_layout
           : box->kind == HTML_TABLE    ? &html_table_layout
           : box->kind == HTML_REPLACED ? &replaced_layout
                                        : &html_block_layout;
}

/* ---- Widths ---- */

html_widths html_content_widths(html_context *context, html_box *box) {
    if ((!box->has_widths || box->kind == HTML_REPLACED) && html_enter(context, box->element)) {
        box->content_widths = layout_of(box)->measure(context, box);
        box->has_widths = true;
        box->is_laid_out = false;
        html_leave(context);
    }
    double frame = html_frame_size(box).width;
    return (html_widths){box->content_widths.least + frame, box->content_widths.most + frame};
}

html_widths html_contribution(html_context *context, html_box *box) {
    html_resolve_edges(box, (geom_size){NAN, NAN});
    double width =
        box->style->width.keyword == CSS_FIT_CONTENT ? NAN : width_for(context, box, box->style->width);
    html_widths widths = isnan(width) ? html_content_widths(context, box) : (html_widths){width, width};
    if (box->kind == HTML_REPLACED &&
        (box->style->width.has_percent || box->style->box->max_width.has_percent))
        widths.least = 0; /* CSS Sizing 3 §5.2.2. */
    return (html_widths){html_limit_width(context, box, widths.least) + html_across(box->margin),
                         html_limit_width(context, box, widths.most) + html_across(box->margin)};
}

double html_used_width(html_context *context, html_box *box, double room, bool fills) {
    double width = width_for(context, box, box->style->width);
    room -= html_across(box->margin);
    fills = box->kind == HTML_REPLACED ? has_only_a_ratio(box) : fills && box->kind != HTML_TABLE;
    if (isnan(width))
        width = fills ? room : fit_content(html_content_widths(context, box), room);
    return html_limit_width(context, box, width);
}

/* ---- Heights ---- */

static double specified_height(const html_box *box) {
    double height = html_preferred_size(box, box->style->height, true);
    return isnan(height) ? NAN : html_limit_height(box, height);
}

static bool is_same_size(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

static void arrange(html_context *context, html_box *box, double width, double height) {
    box->first_baseline = box->last_baseline = NAN;
    box->margins_above = box->margins_below = (html_margins){0};
    box->is_hollow = false;
    geom_rect content = html_content_rect(box, (geom_size){width, height});
    double needed = layout_of(box)->arrange(context, box, content) + html_frame_size(box).height;
    bool only_grows = box->kind == HTML_TABLE || box->style->display == CSS_TABLE_CELL;
    box->rect.width = width;
    box->rect.height =
        only_grows ? number_max(height, needed) : html_or(height, html_limit_height(box, needed));
    if (box->rect.height != needed) /* Its last child no longer touches its bottom. */
        box->margins_below = (html_margins){0};
    /* A flex container aligns its items in the height that its limits leave. */
    if (box->kind == HTML_FLEX && isnan(height) && box->rect.height != needed)
        html_flex_layout.arrange(context, box, html_content_rect(box, (geom_size){width, box->rect.height}));
}

static void lay_out(html_context *context, html_box *box, double width, double height) {
    if (!(box->is_laid_out && box->rect.width == width && is_same_size(box->given_height, height))) {
        if (!html_enter(context, box->element))
            return;
        arrange(context, box, width, height);
        html_leave(context);
        box->is_laid_out = true;
        box->given_height = height;
    }
    if (isnan(height))
        box->natural_size = (geom_size){width, box->rect.height};
}

void html_lay_out(html_context *context, html_box *box, double width, double height) {
    lay_out(context, box, width, html_or(height, specified_height(box)));
}

double html_content_height(html_context *context, html_box *box, double width) {
    if (box->natural_size.width != width)
        lay_out(context, box, width, NAN);
    return box->natural_size.height;
}

double html_natural_height(html_context *context, html_box *box, double width) {
    if (isnan(specified_height(box)))
        return html_content_height(context, box, width);
    html_lay_out(context, box, width, NAN);
    return box->rect.height;
}
