#include "text/html/draw.h"

#include "lib/layout/transform.h"
#include "text/html/background.h"
#include "text/html/marker.h"
#include "text/html/sizing.h"

typedef struct {          /* In the root's coordinates. */
    geom_point origin;    /* Of the parent's border box. */
    geom_rect positioned; /* The containing block of absolutely positioned boxes. */
} draw_place;

static scene_node *draw_box(html_context *context, html_box *box, draw_place place);

static html_shape padding_edge(const html_box *box, geom_rect rect) {
    return html_inset(html_border_edge(box->style, rect), box->border, 1);
}

/* Shadows, background and borders, in the order of CSS 2 Appendix E. */
static void add_decoration(html_context *context, html_nodes *nodes, const html_box *box, geom_rect rect) {
    const css_style *style = box->style;
    if (box->is_anonymous || style->visibility != CSS_VISIBLE)
        return;
    html_shape edge = html_border_edge(style, rect), inner = padding_edge(box, rect);
    if (box->kind == HTML_ROW && box->group)
        html_add_node(context, nodes,
                      html_draw_background(context, box->element, box->group, &edge, inner.rect));
    html_add_node(context, nodes, html_draw_shadows(context, style, edge, false));
    html_add_node(context, nodes, html_draw_background(context, box->element, style, &edge, inner.rect));
    html_add_node(context, nodes, html_draw_shadows(context, style, inner, true));
    if (!box->shares_borders)
        html_add_node(context, nodes, html_draw_borders(context, style, edge, box->border));
}

/* Collapsed borders straddle the grid lines, above all backgrounds. The last one drawn on a line shows. */
static void add_shared_borders(html_context *context, html_nodes *nodes, const html_box *box,
                               geom_point origin) {
    geom_rect rect = {origin.x + box->rect.x, origin.y + box->rect.y, box->rect.width, box->rect.height};
    html_box own = {.style = box->style};
    html_resolve_edges(&own, box->container);
    if (box->kind != HTML_TABLE)
        rect = html_inset((html_shape){.rect = rect}, own.border, -0.5).rect;
    if (box->style->visibility == CSS_VISIBLE)
        html_add_node(context, nodes,
                      html_draw_borders(context, box->style,
                                        (html_shape){.rect = html_border_edge(box->style, rect).rect},
                                        own.border));
}

static void add_table_borders(html_context *context, html_nodes *nodes, const html_box *table,
                              geom_point origin) {
    geom_point inside = {origin.x + table->rect.x, origin.y + table->rect.y};
    add_shared_borders(context, nodes, table, origin);
    HTML_FOR_EACH (row, table->children) {
        add_shared_borders(context, nodes, row, inside);
        HTML_FOR_EACH (cell, row->children)
            add_shared_borders(context, nodes, cell,
                               (geom_point){inside.x + row->rect.x, inside.y + row->rect.y});
    }
}

/* ---- Inline boxes ---- */

static bool has_decoration(const html_box *box) {
    const css_style *style = box->style;
    return css_used_color(style, style->effects->background_color).alpha > 0 ||
           style->box->background_image.count || style->box->box_shadow.count ||
           html_across(box->border) + html_down(box->border) > 0;
}

/* A span is decorated line by line, with its sides only where it starts and ends. */
static scene_node *draw_span(html_context *context, const html_box *lines, const html_box *span,
                             geom_point origin) {
    text_rects rects = {0};
    html_nodes nodes = {0};
    bool is_rtl = span->style->text->direction == CSS_RTL;
    text_span_rects(lines->lines.paragraph, span->span, &rects);
    for (size_t i = 0; i < rects.count && layout_spend(context->frame, 1, span->element); i++) {
        html_box part = *span;
        if (is_rtl ? i + 1 < rects.count : i > 0)
            part.margin[HTML_LEFT] = part.border[HTML_LEFT] = 0;
        if (is_rtl ? i > 0 : i + 1 < rects.count)
            part.margin[HTML_RIGHT] = part.border[HTML_RIGHT] = 0;
        geom_rect rect = rects.items[i];
        rect = (geom_rect){origin.x + rect.x + part.margin[HTML_LEFT],
                           origin.y + rect.y - part.padding[HTML_TOP] - part.border[HTML_TOP],
                           number_max(rect.width - html_across(part.margin), 0),
                           rect.height + html_frame_size(&part).height};
        add_decoration(context, &nodes, &part, rect);
    }
    VECTOR_RELEASE(&rects);
    scene_node *node = html_group(context, &nodes);
    scene_effects fading = {.opacity = span->style->opacity};
    return fading.opacity < 1 ? scene_wrap(context->frame->memory, node, &fading) : node;
}

/* ---- Positioned boxes (CSS Position 3) ---- */

static geom_point relative_offset(const html_box *box) {
    const css_box *style = box->style->box;
    geom_size base = box->container;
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

static void place_absolute(html_context *context, const html_box *parent, html_box *box, draw_place place) {
    const css_box *style = box->style->box;
    geom_rect block = place.positioned;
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
    const html_box *before = box->preceded_by;
    geom_rect content = html_content_rect(parent, (geom_size){0, 0});
    double flow_y = before ? before->rect.y + before->rect.height + before->margin[HTML_BOTTOM] : content.y;
    box->rect.x = html_or(block.x - place.origin.x + absolute_offset(box, across, box->rect.width),
                          content.x + box->margin[HTML_LEFT]);
    box->rect.y = html_or(block.y - place.origin.y + absolute_offset(box, down, box->rect.height),
                          flow_y + box->margin[HTML_TOP]);
}

/* ---- Boxes ---- */

static scene_node *draw_replaced(html_context *context, const html_box *box, geom_rect rect) {
    html_shape content = html_inset(padding_edge(box, rect), box->padding, 1);
    layout_frame frame = *context->frame;
    frame.depth = context->depth;
    if (content.rect.width <= 0 || content.rect.height <= 0)
        return NULL;
    if (box->element->tag == DOM_SVG)
        return layout_embedded_svg(&frame, box->element, box->style, content.rect);
    if (!box->replaced.image || box->style->visibility != CSS_VISIBLE)
        return NULL;
    return html_clip(
        context, layout_stretch_image(&frame, box->element, box->style, box->replaced.image, content.rect),
        html_outline(context, &content, NULL));
}

static scene_node *draw_children(html_context *context, html_box *box, draw_place place) {
    html_nodes nodes = {0};
    HTML_FOR_EACH (child, box->children)
        if (child->kind == HTML_SPAN && has_decoration(child))
            html_add_node(context, &nodes, draw_span(context, box, child, place.origin));
    if (box->kind == HTML_LINES && box->lines.is_shaped)
        html_add_node(
            context, &nodes,
            text_draw(box->lines.paragraph, geom_translation(place.origin.x, floor(place.origin.y + 0.5))));
    for (int positioned = 0; positioned <= 1; positioned++)
        HTML_FOR_EACH (child, box->children)
            if (child->kind != HTML_SPAN && (child->style->box->position != CSS_STATIC) == positioned)
                html_add_node(context, &nodes, draw_box(context, child, place));
    HTML_FOR_EACH (child, box->absolutes) {
        place_absolute(context, box, child, place);
        html_add_node(context, &nodes, draw_box(context, child, place));
    }
    return html_group(context, &nodes);
}

static scene_node *apply_effects(html_context *context, const html_box *box, scene_node *node,
                                 geom_rect rect) {
    if (box->is_anonymous || !node)
        return node;
    geom_box bounds = geom_box_of(rect);
    geom_matrix own =
        layout_root_transform(context->frame, box->element, box->style, (geom_size){rect.width, rect.height});
    node = layout_effects(context->frame, box->element, box->style, node, &bounds);
    if (geom_is_identity(own))
        return node;
    return scene_transform(
        node, geom_then_translate(geom_then(geom_translation(-rect.x, -rect.y), own), rect.x, rect.y));
}

static scene_node *clip_overflow(html_context *context, const html_box *box, scene_node *content,
                                 geom_rect rect) {
    if (!content || !html_clips(box->style))
        return content;
    html_shape edge = padding_edge(box, rect);
    return html_clip(context, content, html_outline(context, &edge, NULL));
}

static scene_node *draw_box(html_context *context, html_box *box, draw_place place) {
    if (!html_enter(context, box->element))
        return NULL;
    geom_point outer = geom_add(place.origin, relative_offset(box));
    geom_rect rect = {outer.x + box->rect.x, outer.y + box->rect.y, box->rect.width, box->rect.height};
    place.origin = (geom_point){rect.x, rect.y};
    if (box->style->box->position != CSS_STATIC || box->style->transform.list.count)
        place.positioned = html_inset((html_shape){.rect = rect}, box->border, 1).rect;
    html_nodes nodes = {0};
    add_decoration(context, &nodes, box, rect);
    html_add_node(context, &nodes, html_draw_marker(context, box, place.origin));
    html_add_node(context, &nodes,
                  box->kind == HTML_REPLACED
                      ? draw_replaced(context, box, rect)
                      : clip_overflow(context, box, draw_children(context, box, place), rect));
    if (box->kind == HTML_TABLE && box->shares_borders)
        add_table_borders(context, &nodes, box, outer);
    html_leave(context);
    return apply_effects(context, box, html_group(context, &nodes), rect);
}

scene_node *html_draw(html_context *context, html_box *root) {
    html_box own = *root; /* The `foreignObject` has a background and borders too. */
    html_nodes nodes = {0};
    own.style = root->outer_style;
    own.is_anonymous = false;
    html_resolve_edges(&own, (geom_size){root->rect.width, root->rect.height});
    add_decoration(context, &nodes, &own, root->rect);
    html_add_node(context, &nodes, draw_box(context, root, (draw_place){.positioned = root->rect}));
    return html_group(context, &nodes);
}
