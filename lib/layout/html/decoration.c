#include "lib/layout/html/decoration.h"

#include "lib/layout/attributes.h"
#include "lib/layout/html/sizing.h"
#include "lib/scene/filter.h"

#define SHADE 0.33f /* How much darker the shaded sides of a border in relief are. */

void html_add_node(html_context *context, html_nodes *nodes, const scene_node *node) {
    if (node)
        (void)VECTOR_PUSH(context->state->job, nodes, node);
}

scene_node *html_group(html_context *context, html_nodes *nodes) {
    scene_node *group =
        nodes->count ? scene_group(context->state->memory, nodes->items, nodes->count, NULL) : NULL;
    VECTOR_RELEASE(nodes);
    return group;
}

/* ---- Shapes ---- */

html_shape html_border_edge(const css_style *style, geom_rect rect) {
    const css_box *box = style->box;
    const css_position *const corners[] = {&box->border_top_left_radius, &box->border_top_right_radius,
                                           &box->border_bottom_right_radius, &box->border_bottom_left_radius};
    geom_box snapped = {floor(rect.x + 0.5), floor(rect.y + 0.5), floor(rect.x + rect.width + 0.5),
                        floor(rect.y + rect.height + 0.5)};
    html_shape shape = {.rect = rect = geom_rect_of(snapped)};
    geom_size *radii = shape.radii;
    for (size_t i = 0; i < 4; i++)
        radii[i] = (geom_size){number_max(html_length(corners[i]->x, rect.width), 0),
                               number_max(html_length(corners[i]->y, rect.height), 0)};
    double across = number_max(radii[0].width + radii[1].width, radii[2].width + radii[3].width);
    double down = number_max(radii[0].height + radii[3].height, radii[1].height + radii[2].height);
    double scale = number_min(across > rect.width ? rect.width / across : 1,
                              down > rect.height ? rect.height / down : 1); /* §4.5. */
    for (size_t i = 0; i < 4; i++)
        radii[i] = (geom_size){radii[i].width * scale, radii[i].height * scale};
    return shape;
}

html_shape html_inset(html_shape shape, const double sides[HTML_SIDES], double factor) {
    geom_rect *rect = &shape.rect;
    *rect = (geom_rect){rect->x + factor * sides[HTML_LEFT], rect->y + factor * sides[HTML_TOP],
                        number_max(rect->width - factor * html_across(sides), 0),
                        number_max(rect->height - factor * html_down(sides), 0)};
    for (size_t i = 0; i < 4; i++) {
        geom_size *radius = &shape.radii[i];
        if (radius->width > 0 && radius->height > 0)
            *radius = (geom_size){
                number_max(radius->width - factor * sides[i == 1 || i == 2 ? HTML_RIGHT : HTML_LEFT], 0),
                number_max(radius->height - factor * sides[i < 2 ? HTML_TOP : HTML_BOTTOM], 0)};
    }
    return shape;
}

html_shape html_grow(html_shape shape, double distance) {
    return html_inset(shape, (const double[]){1, 1, 1, 1}, -distance);
}

static void add_shape(geom_builder *builder, const html_shape *shape) {
    bool is_rounded = false;
    for (size_t i = 0; i < 4; i++)
        is_rounded |= shape->radii[i].width > 0 && shape->radii[i].height > 0;
    if (is_rounded)
        geom_add_rounded_rect(builder, shape->rect, shape->radii);
    else
        geom_add_rect(builder, shape->rect);
}

static const geom_path *finish(html_context *context, geom_builder *builder) {
    const geom_path *path = geom_builder_finish(builder, context->state->memory);
    geom_builder_release(builder);
    return path;
}

const geom_path *html_outline(html_context *context, const html_shape *shape, const html_shape *hole) {
    geom_builder builder = {.job = context->state->job};
    add_shape(&builder, shape);
    if (hole)
        add_shape(&builder, hole);
    return finish(context, &builder);
}

static scene_node *draw(html_context *context, const geom_path *outline, scene_paint_style paint_style) {
    arena *memory = context->state->memory;
    const scene_paint_style *kept = arena_copy(memory, &paint_style, 1, sizeof paint_style);
    return kept ? scene_path(memory, outline, kept) : NULL;
}

scene_node *html_paint(html_context *context, const geom_path *outline, scene_paint paint) {
    return paint.kind == SCENE_NO_PAINT
               ? NULL
               : draw(context, outline, (scene_paint_style){.fill = paint, .rule = GEOM_EVENODD});
}

scene_node *html_fill(html_context *context, const geom_path *outline, image_color color) {
    return color.alpha > 0 ? html_paint(context, outline, (scene_paint){.kind = SCENE_COLOR, .color = color})
                           : NULL;
}

scene_node *html_clip(html_context *context, const scene_node *content, const geom_path *outline) {
    scene_effects effects = SCENE_NO_EFFECTS;
    if (!content || !outline ||
        !(effects.clip = scene_clip_to_path(context->state->memory, outline, GEOM_EVENODD)))
        return NULL;
    return scene_wrap(context->state->memory, content, &effects);
}

/* ---- Borders ---- */

typedef struct {
    html_shape edge;
    const double *widths;
} border_ring;

typedef struct {
    css_keyword style;
    image_color color;
    double width;
} border_line;

/* The band between two fractions of the way through the border. */
static scene_node *draw_band(html_context *context, const border_ring *ring, double from, double to,
                             image_color color) {
    html_shape outer = html_inset(ring->edge, ring->widths, from),
               inner = html_inset(ring->edge, ring->widths, to);
    return html_fill(context, html_outline(context, &outer, &inner), color);
}

static scene_node *draw_dashes(html_context *context, const border_ring *ring, border_line line) {
    bool is_thick = line.width >= 3, has_dots = line.style == CSS_DOTTED;
    double dash = has_dots ? (is_thick ? 0 : 1) : (is_thick ? 2 : 3), gap = has_dots ? 2 - dash : dash - 1;
    const double pattern[] = {dash * line.width, gap * line.width};
    scene_stroke stroke = {
        .paint = {.kind = SCENE_COLOR, .color = line.color},
        .pen = {line.width, 4, dash == 0 ? GEOM_CAP_ROUND : GEOM_CAP_BUTT, GEOM_JOIN_MITER},
        .dashes = arena_copy(context->state->memory, pattern, COUNT_OF(pattern), sizeof *pattern),
        .dash_count = COUNT_OF(pattern),
        .dash_offset = dash == 0 ? 0 : line.width / 2};
    const scene_stroke *kept =
        stroke.dashes ? arena_copy(context->state->memory, &stroke, 1, sizeof stroke) : NULL;
    html_shape middle = html_inset(ring->edge, ring->widths, 0.5);
    html_shape inner = html_inset(ring->edge, ring->widths, 1);
    scene_node *dashes =
        kept ? draw(context, html_outline(context, &middle, NULL), (scene_paint_style){.stroke = kept})
             : NULL;
    return html_clip(context, dashes, html_outline(context, &ring->edge, &inner));
}

/* The whole ring, as if every side were like this one. */
static scene_node *draw_ring(html_context *context, const border_ring *ring, border_line line) {
    if (line.style == CSS_DASHED || line.style == CSS_DOTTED)
        return draw_dashes(context, ring, line);
    if (line.style != CSS_DOUBLE || line.width < 3)
        return draw_band(context, ring, 0, 1, line.color);
    html_nodes bands = {0};
    html_add_node(context, &bands, draw_band(context, ring, 0, 1.0 / 3, line.color));
    html_add_node(context, &bands, draw_band(context, ring, 2.0 / 3, 1, line.color));
    return html_group(context, &bands);
}

/* The wedge of the box that belongs to one side: it is mitred at the corners, and reaches as far in as a
 * rounded corner can. */
static const geom_path *side_wedge(html_context *context, const border_ring *ring, html_side side) {
    geom_rect rect = ring->edge.rect;
    double reach = number_max(number_min(rect.width / number_max(html_across(ring->widths), 1e-9),
                                         rect.height / number_max(html_down(ring->widths), 1e-9)),
                              1);
    geom_box outer = geom_box_of(rect), inner = geom_box_of(html_inset(ring->edge, ring->widths, reach).rect);
    geom_builder builder = {.job = context->state->job};
    for (unsigned i = 0; i < 4; i++) {
        geom_box box = i < 2 ? outer : inner;
        unsigned corner = (side + (i == 1 || i == 2)) % 4;
        geom_point point = {corner == 1 || corner == 2 ? box.x1 : box.x0, corner < 2 ? box.y0 : box.y1};
        (i == 0 ? geom_move_to : geom_line_to)(&builder, point);
    }
    geom_close(&builder);
    return finish(context, &builder);
}

/* The colour of a border in relief, as Chromium picks it. */
static image_color relief_color(const css_style *style, css_color given, bool is_shaded) {
    bool is_of_table = style->display == CSS_TABLE || style->display == CSS_TABLE_CELL;
    image_color color = layout_color(style, given, 1);
    if (is_of_table && style->text->border_collapse == CSS_COLLAPSE)
        return color;
    if (given.is_current && !is_of_table)
        color = (image_color){0.93f, 0.93f, 0.93f, 1};
    else if (fmaxf(color.red, fmaxf(color.green, color.blue)) < SHADE)
        color = (image_color){2 * SHADE, 2 * SHADE, 2 * SHADE, color.alpha};
    float kept = is_shaded ? 1 - SHADE / fmaxf(color.red, fmaxf(color.green, color.blue)) : 1;
    return (image_color){color.red * kept, color.green * kept, color.blue * kept, color.alpha};
}

static border_line line_of(const css_style *style, html_side side, double width) {
    const css_box *box = style->box;
    const css_keyword styles[] = {box->border_top_style, box->border_right_style, box->border_bottom_style,
                                  box->border_left_style};
    const css_color colors[] = {box->border_top_color, box->border_right_color, box->border_bottom_color,
                                box->border_left_color};
    border_line line = {styles[side], layout_color(style, colors[side], 1), width};
    bool is_sunk = line.style == CSS_INSET || line.style == CSS_GROOVE;
    if (is_sunk || line.style == CSS_OUTSET || line.style == CSS_RIDGE)
        line.color = relief_color(style, colors[side], is_sunk == (side == HTML_TOP || side == HTML_LEFT));
    return line;
}

static bool look_alike(border_line a, border_line b) {
    bool is_dashed = a.style == CSS_DASHED || a.style == CSS_DOTTED;
    return is_dashed
               ? a.style == b.style && a.width == b.width && memcmp(&a.color, &b.color, sizeof a.color) == 0
               : b.width == 0 || (a.style == b.style && memcmp(&a.color, &b.color, sizeof a.color) == 0);
}

scene_node *html_draw_borders(html_context *context, const css_style *style, html_shape edge,
                              const double widths[HTML_SIDES]) {
    border_ring ring = {edge, widths};
    border_line lines[HTML_SIDES], widest = {0};
    for (html_side side = HTML_TOP; side < HTML_SIDES; side++) {
        lines[side] = line_of(style, side, widths[side]);
        widest = widths[side] > widest.width ? lines[side] : widest;
    }
    bool is_uniform = true;
    for (html_side side = HTML_TOP; side < HTML_SIDES; side++)
        is_uniform &= look_alike(widest, lines[side]);
    if (is_uniform)
        return widest.width > 0 ? draw_ring(context, &ring, widest) : NULL;
    html_nodes sides = {0};
    for (html_side side = HTML_TOP; side < HTML_SIDES; side++)
        if (widths[side] > 0)
            html_add_node(
                context, &sides,
                html_clip(context, draw_ring(context, &ring, lines[side]), side_wedge(context, &ring, side)));
    return html_group(context, &sides);
}

/* ---- Shadows (§6.1) ---- */

static scene_node *draw_shadow(html_context *context, const css_style *style, html_shape edge,
                               const css_shadow *shadow) {
    html_shape cast = html_grow(edge, shadow->is_inset ? -shadow->spread : shadow->spread);
    cast.rect.x += shadow->dx, cast.rect.y += shadow->dy;
    double reach = 2 * shadow->blur + fabs(shadow->spread) + fabs(shadow->dx) + fabs(shadow->dy) + 1;
    html_shape all = {.rect = html_grow(edge, reach).rect};
    const geom_path *outline =
        shadow->is_inset ? html_outline(context, &all, &cast) : html_outline(context, &cast, NULL);
    scene_node *node = html_fill(context, outline, layout_color(style, shadow->color, 1));
    scene_effects blur = SCENE_NO_EFFECTS;
    if (node && shadow->blur > 0 &&
        (blur.filter = scene_filter_blur(context->state->memory, shadow->blur / 2)))
        node = scene_wrap(context->state->memory, node, &blur);
    return html_clip(context, node,
                     shadow->is_inset ? html_outline(context, &edge, NULL)
                                      : html_outline(context, &all, &edge));
}

scene_node *html_draw_shadows(html_context *context, const css_style *style, html_shape edge, bool inset) {
    css_shadow_list shadows = style->box->box_shadow;
    html_nodes nodes = {0};
    for (size_t i = shadows.count; i-- > 0 && layout_spend(context->state, BUDGET_ITEM, 1, context->root);)
        if (shadows.items[i].is_inset == inset)
            html_add_node(context, &nodes, draw_shadow(context, style, edge, &shadows.items[i]));
    return html_group(context, &nodes);
}
