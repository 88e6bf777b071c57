/* transform.c: the transform properties (CSS Transforms 1 §4 to §6, and 2 §6). */
#include "lib/layout/coordinates/transform.h"

#include "lib/layout/content.h"
#include "lib/layout/context.h"

static bool has_transform(const css_style *style) {
    const css_effects *effects = style->effects;
    return style->transform.list.count || effects->translate.list.count || effects->rotate.list.count ||
           effects->scale.list.count;
}

bool layout_transform_needs_content(const css_style *style) {
    return style->effects->transform_box != CSS_VIEW_BOX && has_transform(style);
}

static geom_matrix multiply_lists(const layout_state *state, const dom_node *element, const css_style *style,
                                  geom_size box) {
    const css_effects *effects = style->effects;
    const geom_transform_list lists[] = {style->transform.list, effects->scale.list, effects->rotate.list,
                                         effects->translate.list};
    bool is_3d = false;
    geom_matrix flat = GEOM_IDENTITY;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (lists[i].count == 0)
            continue;
        is_3d |= geom_transforms_are_3d(lists[i]);
        flat = geom_then(flat, geom_transforms_matrix(lists[i], box));
    }
    if (!is_3d)
        return flat;

    geom_transform to_origin_depth = {GEOM_TRANSLATE, {0, 0, -effects->transform_origin_z}};
    geom_matrix4 product = geom_transform_matrix4(&to_origin_depth, box);
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        geom_matrix4 next = geom_transforms_matrix4(lists[i], box);
        product = geom_then4(&product, &next);
    }
    if (geom_has_perspective(&product))
        job_warn(state->job, dom_place(element), "perspective is not drawn; the transform is flattened");
    return geom_flatten(&product);
}

/* `auto_origin` is the fraction of the box at which an origin that is not given lies. */
static geom_matrix transform_in_box(const layout_state *state, const dom_node *element,
                                    const css_style *style, geom_rect box, double auto_origin) {
    css_position given = style->effects->transform_origin;
    geom_point origin = {
        box.x + (given.x.keyword ? box.width * auto_origin : css_resolve_length(given.x, box.width)),
        box.y + (given.y.keyword ? box.height * auto_origin : css_resolve_length(given.y, box.height))};
    geom_matrix matrix = multiply_lists(state, element, style, (geom_size){box.width, box.height});
    if (origin.x == 0 && origin.y == 0)
        return matrix;
    return geom_then_translate(geom_then(geom_translation(-origin.x, -origin.y), matrix), origin.x, origin.y);
}

geom_matrix layout_transform(const layout_state *state, const dom_node *element, const css_style *style,
                             const scene_node *content) {
    if (!has_transform(style))
        return GEOM_IDENTITY;
    geom_rect box = {0, 0, state->view_box.width, state->view_box.height};
    css_keyword kind = style->effects->transform_box;
    if (content && kind != CSS_VIEW_BOX) {
        bool has_stroke =
            (kind == CSS_STROKE_BOX || kind == CSS_BORDER_BOX) && !style->vector_effect.non_scaling_stroke;
        box = geom_rect_of(layout_box_in(state, content, has_stroke ? LAYOUT_STROKE_BOX : LAYOUT_OBJECT_BOX));
    }
    return transform_in_box(state, element, style, box, 0);
}

geom_matrix layout_root_transform(const layout_state *state, const dom_node *element, const css_style *style,
                                  geom_size viewport) {
    if (!has_transform(style))
        return GEOM_IDENTITY;
    return transform_in_box(state, element, style, (geom_rect){0, 0, viewport.width, viewport.height}, 0.5);
}
