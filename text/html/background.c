#include "text/html/background.h"

#include "text/html/gradient.h"
#include "text/html/sizing.h"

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
        return layout_place_image(context->frame, layer->element, layer->style, layer->picture, tile);
    return html_paint(context, scene_rect_path(context->frame->memory, tile),
                      html_gradient_paint(context, layer->style, layer->image, tile));
}

static scene_node *draw_tiles(html_context *context, const background_layer *layer, geom_rect tile,
                              geom_rect area) {
    arena *memory = context->frame->memory;
    scene_pattern pattern = {{tile.width, tile.height},
                             draw_tile(context, layer, (geom_rect){0, 0, tile.width, tile.height})};
    geom_matrix to_user = geom_translation(tile.x, tile.y);
    scene_paint paint = {.kind = SCENE_PATTERN,
                         .color.alpha = 1,
                         .pattern = arena_copy(memory, &pattern, 1, sizeof pattern),
                         .to_user = arena_copy(memory, &to_user, 1, sizeof to_user)};
    return pattern.content && paint.pattern && paint.to_user
               ? html_paint(context, scene_rect_path(memory, area), paint)
               : NULL;
}

static scene_node *draw_layer(html_context *context, background_layer layer, const html_shape *edge,
                              geom_rect origin) {
    const css_box *box = layer.style->box;
    if (layer.image->url &&
        !(layer.picture = layout_load_image(context->frame, layer.element, layer.image->url)))
        return NULL;
    geom_size size = tile_size(box->background_size, layer.picture, origin);
    if (!(size.width > 0 && size.height > 0 && isfinite(size.width + size.height)))
        return NULL;
    geom_rect tile = {origin.x + html_length(box->background_position.x, origin.width - size.width),
                      origin.y + html_length(box->background_position.y, origin.height - size.height),
                      size.width, size.height};
    bool covers = geom_box_contains(geom_box_of(tile), geom_box_of(edge->rect));
    const geom_path *outline = html_outline(context, edge, NULL);
    if (covers && !layer.picture)
        return html_paint(context, outline, html_gradient_paint(context, layer.style, layer.image, tile));
    if (covers || box->background_repeat == CSS_NO_REPEAT)
        return html_clip(context, draw_tile(context, &layer, tile), outline);
    geom_rect area = edge->rect;
    if (box->background_repeat == CSS_REPEAT_X)
        area.y = tile.y, area.height = tile.height;
    else if (box->background_repeat == CSS_REPEAT_Y)
        area.x = tile.x, area.width = tile.width;
    return html_clip(context, draw_tiles(context, &layer, tile, area), outline);
}

scene_node *html_draw_background(html_context *context, const dom_node *element, const css_style *style,
                                 const html_shape *edge, geom_rect origin) {
    css_image_list images = style->box->background_image;
    image_color color = layout_color(style, style->effects->background_color, 1);
    if (edge->rect.width <= 0 || edge->rect.height <= 0)
        return NULL;
    scene_node *fill = color.alpha > 0 ? html_fill(context, html_outline(context, edge, NULL), color) : NULL;
    if (!images.count)
        return fill;
    html_nodes layers = {0};
    html_add_node(context, &layers, fill);
    for (size_t i = images.count; i-- > 0 && layout_spend(context->frame, 1, element);)
        html_add_node(
            context, &layers,
            draw_layer(context, (background_layer){element, style, &images.items[i], NULL}, edge, origin));
    return html_group(context, &layers);
}
