#include "lib/layout/html/draw.h"

#include "lib/layout/content.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/html/background.h"
#include "lib/layout/html/marker.h"
#include "lib/layout/html/position.h"
#include "lib/layout/html/sizing.h"
#include "lib/layout/html/stacking.h"
#include "lib/layout/image.h"

typedef struct { /* For out-of-flow boxes, which escape clips between it and them (CSS 2 §11.1.1). */
    geom_rect rect;
    const html_clip_chain *clips;
} containing_block;

typedef struct {       /* In the root's coordinates. */
    geom_point origin; /* Of the parent's border box. */
    bool is_in_flex;
    html_stack *stack;
    const html_clip_chain *clips;
    containing_block absolute, fixed;
} draw_place;

typedef struct { /* The backgrounds of all blocks in a flow lie below all its text (CSS 2 Appendix E). */
    scene_node *backgrounds, *content;
} flow_nodes;

static flow_nodes draw_box(html_context *context, html_box *box, const draw_place *place);

static scene_node *join(html_context *context, scene_node *below, scene_node *above) {
    if (!below || !above)
        return below ? below : above;
    const scene_node *both[] = {below, above};
    return scene_group(context->state->memory, both, COUNT_OF(both), NULL);
}

static scene_node *fade(const html_context *context, scene_node *node, double opacity) {
    return opacity < 1 ? scene_wrap(context->state->memory, node, &(scene_effects){.opacity = opacity})
                       : node;
}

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
OWN_FRAME static scene_node *draw_span(html_context *context, const html_box *lines, const html_box *span,
                                       geom_point origin) {
    text_rects rects = {0};
    html_nodes nodes = {0};
    bool is_rtl = span->style->text->direction == CSS_RTL;
    origin = geom_add(origin, span->around.offset);
    context->text->span_rects(lines->lines.paragraph, span->span, &rects);
    for (size_t i = 0; i < rects.count && layout_spend(context->state, BUDGET_ITEM, 1, span->element); i++) {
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
    return fade(context, html_group(context, &nodes), span->around.opacity);
}

/* ---- Boxes ---- */

static scene_node *draw_replaced(html_context *context, const html_box *box, geom_rect rect) {
    html_shape content = html_inset(padding_edge(box, rect), box->padding, 1);
    layout_state state = *context->state;
    state.depth = context->depth;
    if (content.rect.width <= 0 || content.rect.height <= 0)
        return NULL;
    if (box->element->tag == DOM_SVG)
        return layout_embedded_svg(&state, box->element, box->style, content.rect);
    if (!box->replaced.image || box->style->visibility != CSS_VISIBLE)
        return NULL;
    return html_clip(
        context, layout_stretch_image(&state, box->element, box->style, box->replaced.image, content.rect),
        html_outline(context, &content, NULL));
}

static const containing_block *containing_block_of(const html_box *box, const draw_place *place) {
    return box->style->box->position == CSS_FIXED ? &place->fixed : &place->absolute;
}

static flow_nodes draw_children(html_context *context, html_box *box, const draw_place *place) {
    html_nodes backgrounds = {0}, content = {0};
    geom_point origin = place->origin;
    HTML_FOR_EACH (child, box->children)
        if (child->kind == HTML_SPAN && has_decoration(child))
            html_add_node(context, &content, draw_span(context, box, child, origin));
    if (box->kind == HTML_LINES && box->lines.is_shaped)
        html_add_node(
            context, &content,
            context->text->draw(box->lines.paragraph, geom_translation(origin.x, floor(origin.y + 0.5))));
    bool are_atomic = box->kind == HTML_LINES || box->kind == HTML_FLEX;
    HTML_FOR_EACH (child, box->children) {
        flow_nodes own = child->kind == HTML_SPAN ? (flow_nodes){0} : draw_box(context, child, place);
        html_add_node(context, are_atomic ? &content : &backgrounds, own.backgrounds);
        html_add_node(context, &content, own.content);
    }
    HTML_FOR_EACH (child, box->absolutes) {
        geom_rect block = containing_block_of(child, place)->rect;
        html_place_absolute(context, box, child,
                            (geom_rect){block.x - origin.x, block.y - origin.y, block.width, block.height});
        draw_box(context, child, place);
    }
    return (flow_nodes){html_group(context, &backgrounds), html_group(context, &content)};
}

/* Draws a box's content, without its own background and borders. `inside` is the position for its children,
 * to which this adds the box's clip and containing block. */
static flow_nodes draw_inside(html_context *context, html_box *box, geom_rect rect, draw_place inside,
                              bool is_transformed) {
    html_clip_chain clip = {.outer = inside.clips};
    if (box->kind != HTML_REPLACED && html_clips(box->style)) {
        html_shape edge = padding_edge(box, rect);
        clip.outline = html_outline(context, &edge, NULL);
        inside.clips = &clip;
    }
    containing_block own = {html_inset((html_shape){.rect = rect}, box->border, 1).rect, inside.clips};
    if (is_transformed)
        inside.fixed = own;
    if (is_transformed || box->style->box->position != CSS_STATIC)
        inside.absolute = own;
    flow_nodes flow = box->kind == HTML_REPLACED ? (flow_nodes){.content = draw_replaced(context, box, rect)}
                                                 : draw_children(context, box, &inside);
    if (clip.outline)
        flow = (flow_nodes){html_clip(context, flow.backgrounds, clip.outline),
                            html_clip(context, flow.content, clip.outline)};
    if (box->kind == HTML_TABLE && box->shares_borders) {
        html_nodes borders = {0};
        add_table_borders(context, &borders, box, (geom_point){rect.x - box->rect.x, rect.y - box->rect.y});
        flow.backgrounds = join(context, flow.backgrounds, html_group(context, &borders));
    }
    flow.content = join(context, html_draw_marker(context, box, inside.origin), flow.content);
    return flow;
}

static scene_node *draw_decoration(html_context *context, const html_box *box, geom_rect rect) {
    html_nodes nodes = {0};
    add_decoration(context, &nodes, box, rect);
    return html_group(context, &nodes);
}

static scene_node *draw_stacking_context(html_context *context, html_box *box, geom_rect rect,
                                         draw_place inside, geom_matrix transform) {
    html_stack stack = {0};
    inside.stack = &stack;
    inside.clips = inside.absolute.clips = inside.fixed.clips = NULL;
    flow_nodes flow = draw_inside(context, box, rect, inside,
                                  box->style->transform.list.count || !geom_is_identity(transform));
    scene_node *node = join(context, draw_decoration(context, box, rect),
                            html_flatten(context, &stack, join(context, flow.backgrounds, flow.content)));
    if (!node)
        return NULL;
    geom_box bounds = geom_box_of(rect);
    node = fade(context, layout_effects(context->state, box->element, box->style, node, &bounds),
                box->around.opacity);
    return scene_transform(
        node, geom_then_translate(geom_then(geom_translation(-rect.x, -rect.y), transform), rect.x, rect.y));
}

/* Returns the in-flow nodes. Those that are painted out of order go to the stacking context. */
static flow_nodes draw_box(html_context *context, html_box *box, const draw_place *place) {
    if (!html_enter(context, box->element))
        return (flow_nodes){0};
    const css_style *style = box->style;
    geom_point offset = geom_add(box->around.offset, html_relative_offset(style->box, box->container));
    draw_place inside = *place;
    inside.origin = geom_add(geom_add(place->origin, offset), (geom_point){box->rect.x, box->rect.y});
    inside.is_in_flex = box->kind == HTML_FLEX;
    inside.clips = html_is_absolute(style) ? containing_block_of(box, place)->clips : place->clips;
    geom_rect rect = {inside.origin.x, inside.origin.y, box->rect.width, box->rect.height};
    geom_matrix transform =
        layout_root_transform(context->state, box->element, style, (geom_size){rect.width, rect.height});
    bool is_positioned = style->box->position != CSS_STATIC;
    bool has_level = (is_positioned || place->is_in_flex) && style->box->z_index.keyword != CSS_AUTO;
    bool is_context = has_level || style->box->position == CSS_FIXED ||
                      style->opacity * box->around.opacity < 1 || html_has_effects(style) ||
                      style->transform.list.count || !geom_is_identity(transform);
    flow_nodes flow = {0};
    if (is_context) {
        flow.content = draw_stacking_context(context, box, rect, inside, transform);
    } else {
        flow = draw_inside(context, box, rect, inside, false);
        flow.backgrounds = join(context, draw_decoration(context, box, rect), flow.backgrounds);
    }
    html_leave(context);
    if (!is_context && !is_positioned)
        return flow;
    html_add_layer(context, place->stack, box, has_level ? style->box->z_index.px : 0,
                   join(context, flow.backgrounds, flow.content), inside.clips);
    return (flow_nodes){0};
}

scene_node *html_draw(html_context *context, html_box *root) {
    html_box own = *root; /* The `foreignObject` has a background and borders too. */
    own.style = root->outer_style;
    own.is_anonymous = false;
    html_resolve_edges(&own, (geom_size){root->rect.width, root->rect.height});
    draw_place place = {.absolute.rect = root->rect, .fixed.rect = root->rect};
    return join(context, draw_decoration(context, &own, root->rect),
                draw_stacking_context(context, root, root->rect, place, GEOM_IDENTITY));
}
