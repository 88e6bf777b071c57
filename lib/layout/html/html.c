#include "lib/layout/html/html.h"

#include "lib/layout/html/background.h"
#include "lib/layout/html/draw.h"
#include "lib/layout/html/sizing.h"

scene_node *html_set(const layout_state *state, const dom_node *element, const css_style *style,
                     geom_rect area) {
    if (state->in_clip)
        return NULL;
    html_context context = {.text = state->text,
                            .state = state,
                            .root = element,
                            .memory.job = state->job,
                            .depth = state->depth};
    html_box *root = html_build(&context, element, style);
    scene_node *node = NULL;
    if (root) {
        html_lay_out(&context, root, area.width, area.height);
        node = scene_transform(html_draw(&context, root), geom_translation(area.x, area.y));
    }
    arena_release(&context.memory);
    return job_ok(state->job) ? node : NULL;
}

scene_node *html_set_background(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area) {
    html_context context = {.text = state->text, .state = state, .root = element, .memory.job = state->job};
    scene_node *node = html_draw_background(&context, element, style, &(html_shape){.rect = area}, area);
    arena_release(&context.memory);
    return node;
}

scene_node *html_set_image_layer(const layout_state *state, const dom_node *element, const css_style *style,
                                 const css_image_layer *layer, geom_rect origin, geom_rect area) {
    html_context context = {.text = state->text, .state = state, .root = element, .memory.job = state->job};
    scene_node *node =
        html_draw_image_layer(&context, element, style, layer, &(html_shape){.rect = area}, origin);
    arena_release(&context.memory);
    return node;
}
