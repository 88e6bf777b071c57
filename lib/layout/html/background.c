#include "lib/layout/html/background.h"

#include "lib/layout/attributes.h"
#include "lib/layout/html/gradient.h"
#include "lib/layout/html/sizing.h"
#include "lib/layout/image.h"

/* §2.9. A gradient, with a NULL `picture`, has no size of its own. */
static geom_size tile_size(css_position size, const layout_image *picture, geom_rect origin) {
    geom_size given = {html_length(size.x, origin.width), html_length(size.y, origin.height)};
    if (!picture)
        return (geom_size){html_or(given.width, origin.width), html_or(given.height, origin.height)};
    geom_size own =
        layout_image_size(picture, (geom_size){html_or(given.width, -1), html_or(given.height, -1)});
    if (size.x.keyword != CSS_COVER && size.x.keyword != CSS_CONTAIN)
        return own;
    double scale = (size.x.keyword == CSS_COVER ? number_max : number_min)(origin.width / own.width,
                                                                           origin.height / own.height);
    return (geom_size){own.width * scale, own.height * scale};
}

typedef struct {
    const dom_node *element;
    const css_style *style;
    const css_image *image;
    const layout_image *picture; /* NULL for a gradient. */
} background_layer;

static scene_node *draw_tile(html_context *context, const background_layer *layer, geom_rect tile) {
    if (layer->picture)
        return layout_stretch_image(context->state, layer->element, layer->style, layer->picture, tile);
    return html_paint(context, scene_rect_path(context->state->memory, tile),
                      html_gradient_paint(context, layer->style, layer->image, tile));
}

typedef struct {                /* How tiles lie along one axis. */
    double start, length, step; /* `step` is 0 if there is only one. */
} tile_run;

/* §2.4: `round` makes a whole number of tiles fit. */
static double rounded(double length, css_keyword repeat, double room) {
    return repeat == CSS_ROUND ? room / number_max(round(room / length), 1) : length;
}

static geom_size round_tile(geom_size size, const css_image_layer *layer, geom_rect origin) {
    geom_size fitted = {rounded(size.width, layer->repeat.x, origin.width),
                        rounded(size.height, layer->repeat.y, origin.height)};
    if (layer->repeat.x != CSS_ROUND && layer->size.x.keyword == CSS_AUTO)
        fitted.width *= fitted.height / size.height;
    else if (layer->repeat.y != CSS_ROUND && layer->size.y.keyword == CSS_AUTO)
        fitted.height *= fitted.width / size.width;
    return fitted;
}

static tile_run run_of(double length, css_keyword repeat, css_length position, double start, double room) {
    double count = floor(room / length);
    if (repeat == CSS_SPACE && count >= 2)
        return (tile_run){start, length, (room - length) / (count - 1)};
    return (tile_run){start + html_length(position, room - length), length,
                      repeat == CSS_REPEAT || repeat == CSS_ROUND ? length : 0};
}

static scene_node *draw_tiles(html_context *context, const background_layer *layer, tile_run x, tile_run y,
                              geom_rect area) {
    arena *memory = context->state->memory;
    if (x.step == 0)
        area.x = x.start, area.width = x.step = x.length;
    if (y.step == 0)
        area.y = y.start, area.height = y.step = y.length;
    scene_pattern pattern = {{x.step, y.step},
                             draw_tile(context, layer, (geom_rect){0, 0, x.length, y.length})};
    geom_matrix to_user = geom_translation(x.start, y.start);
    scene_paint paint = {.kind = SCENE_PATTERN,
                         .color.alpha = 1,
                         .pattern = arena_copy(memory, &pattern, 1, sizeof pattern),
                         .to_user = arena_copy(memory, &to_user, 1, sizeof to_user)};
    return pattern.content && paint.pattern && paint.to_user
               ? html_paint(context, scene_rect_path(memory, area), paint)
               : NULL;
}

scene_node *html_draw_image_layer(html_context *context, const dom_node *element, const css_style *style,
                                  const css_image_layer *given, const html_shape *edge, geom_rect origin) {
    background_layer layer = {element, style, given->image, NULL};
    if (css_image_is_none(layer.image) || !(edge->rect.width > 0 && edge->rect.height > 0) ||
        (layer.image->url && !(layer.picture = layout_load_image(context->state, element, layer.image->url))))
        return NULL;
    geom_size size = round_tile(tile_size(given->size, layer.picture, origin), given, origin);
    tile_run x = run_of(size.width, given->repeat.x, given->position.x, origin.x, origin.width);
    tile_run y = run_of(size.height, given->repeat.y, given->position.y, origin.y, origin.height);
    if (!(size.width > 0 && size.height > 0 &&
          isfinite(size.width + size.height + x.start + y.start + x.step + y.step)))
        return NULL;
    geom_rect tile = {x.start, y.start, size.width, size.height};
    bool covers = geom_box_contains(geom_box_of(tile), geom_box_of(edge->rect));
    const geom_path *outline = html_outline(context, edge, NULL);
    if (covers && !layer.picture)
        return html_paint(context, outline, html_gradient_paint(context, style, layer.image, tile));
    if (covers || (x.step == 0 && y.step == 0))
        return html_clip(context, draw_tile(context, &layer, tile), outline);
    return html_clip(context, draw_tiles(context, &layer, x, y, edge->rect), outline);
}

scene_node *html_draw_background(html_context *context, const dom_node *element, const css_style *style,
                                 const html_shape *edge, geom_rect origin) {
    const css_box *box = style->box;
    css_image_list images = box->background_image;
    image_color color = layout_color(style, style->effects->background_color, 1);
    if (edge->rect.width <= 0 || edge->rect.height <= 0)
        return NULL;
    scene_node *fill = color.alpha > 0 ? html_fill(context, html_outline(context, edge, NULL), color) : NULL;
    if (!images.count)
        return fill;
    html_nodes layers = {0};
    html_add_node(context, &layers, fill);
    for (size_t i = images.count; i-- > 0 && layout_spend(context->state, BUDGET_ITEM, 1, element);) {
        css_image_layer layer = css_image_layer_at(i, images, box->background_position, box->background_size,
                                                   box->background_repeat);
        html_add_node(context, &layers, html_draw_image_layer(context, element, style, &layer, edge, origin));
    }
    return html_group(context, &layers);
}
