#include "lib/layout/html/position.h"

#include "lib/layout/html/flex.h"
#include "lib/layout/html/sizing.h"

geom_point html_relative_offset(const css_box *style, geom_size base) {
    if (style->position != CSS_RELATIVE)
        return (geom_point){0, 0};
    return (geom_point){
        html_or(html_length(style->left, base.width), -html_or(html_length(style->right, base.width), 0)),
        html_or(html_length(style->top, base.height), -html_or(html_length(style->bottom, base.height), 0))};
}

typedef struct { /* One axis of an absolutely positioned box. An inset may be NaN. */
    double start, end, room;
    html_side side; /* The one at its start. */
} absolute_axis;

static double room_between(absolute_axis axis) {
    return axis.room - html_or(axis.start, 0) - html_or(axis.end, 0);
}

/* From the containing block's start to the border box's; NaN to leave it where it would be in flow. */
static double absolute_offset(const html_box *box, absolute_axis axis, double size) {
    html_side end_side = (axis.side + 2) % HTML_SIDES;
    double free = room_between(axis) - size - box->margin[axis.side] - box->margin[end_side];
    bool start_is_auto = html_margin_of(box->style, axis.side).keyword,
         end_is_auto = html_margin_of(box->style, end_side).keyword;
    if (isnan(axis.start))
        return axis.room - axis.end - box->margin[end_side] - size;
    return axis.start + box->margin[axis.side] +
           (start_is_auto && !isnan(axis.end) ? free / (1 + end_is_auto) : 0);
}

/* Where its border box would be in flow (§2.1). */
static geom_point static_position(html_context *context, const html_box *parent, html_box *box) {
    geom_rect content = html_content_rect(parent, (geom_size){parent->rect.width, parent->rect.height});
    if (parent->kind == HTML_FLEX)
        return html_place_as_sole_item(context, parent, box, content);
    const html_box *before = box->preceded_by;
    double y = before ? before->rect.y + before->rect.height + before->margin[HTML_BOTTOM] : content.y;
    double x = parent->style->text->direction == CSS_RTL
                   ? content.width - box->rect.width - box->margin[HTML_RIGHT]
                   : box->margin[HTML_LEFT];
    return (geom_point){content.x + x, y + box->margin[HTML_TOP]};
}

void html_place_absolute(html_context *context, const html_box *parent, html_box *box, geom_rect block) {
    const css_box *style = box->style->box;
    absolute_axis across = {html_length(style->left, block.width), html_length(style->right, block.width),
                            block.width, HTML_LEFT};
    absolute_axis down = {html_length(style->top, block.height), html_length(style->bottom, block.height),
                          block.height, HTML_TOP};
    html_resolve_edges(box, (geom_size){block.width, block.height});
    bool fills_height =
        !isnan(down.start + down.end) && box->style->height.keyword && box->kind != HTML_REPLACED;
    html_lay_out(context, box,
                 html_used_width(context, box, room_between(across), !isnan(across.start + across.end)),
                 fills_height ? html_limit_height(box, room_between(down) - html_down(box->margin)) : NAN);
    geom_point in_flow = static_position(context, parent, box);
    box->rect.x = html_or(block.x + absolute_offset(box, across, box->rect.width), in_flow.x);
    box->rect.y = html_or(block.y + absolute_offset(box, down, box->rect.height), in_flow.y);
}
