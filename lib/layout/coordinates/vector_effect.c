/* vector_effect.c: the `vector-effect` property (SVG 2 §8.13). docs/coordinates.md has the formulas. */
#include "lib/layout/context.h"
#include "lib/layout/coordinates/transform.h"

static bool constrains_space(css_vector_effect effect) {
    return effect.non_scaling_size || effect.non_rotation || effect.fixed_position;
}

/* From the state's user space to the effect's host space. */
static geom_matrix to_host(const layout_state *state, css_vector_effect effect) {
    css_keyword host = effect.host ? effect.host : state->context->request->vector_effect_host;
    if (!host) /* Real files depend on browsers, which draw non-scaling-stroke on the screen. */
        host = constrains_space(effect) ? CSS_VIEWPORT : CSS_SCREEN;
    state->context->tally.position_reads++;
    state->context->tally.vector_effects++;
    return host == CSS_SCREEN ? state->to_screen : state->to_viewport;
}

bool layout_constrain(const layout_state *state, const dom_node *element, const css_style *style,
                      geom_matrix *to_parent, scene_constraint *constraint) {
    css_vector_effect effect = style->vector_effect;
    if (!constrains_space(effect) || state->in_3d ||
        (dom_is_container(element) || element->tag == DOM_SYMBOL))
        return false;
    geom_matrix parent_to_host = to_host(state, effect), host_to_parent;
    geom_matrix usual = geom_then(*to_parent, parent_to_host), wanted = usual;
    double scale = sqrt(fabs(geom_determinant(usual)));
    if (!geom_invert(parent_to_host, &host_to_parent) || (effect.non_scaling_size && !(scale > 0)))
        return false;

    if (effect.non_rotation)
        wanted = effect.non_scaling_size ? GEOM_IDENTITY : geom_scaling(scale, scale);
    else if (effect.non_scaling_size)
        wanted = geom_then(usual, geom_scaling(1 / scale, 1 / scale));
    geom_matrix origin = effect.fixed_position ? *to_parent : usual;
    wanted.e = origin.e;
    wanted.f = origin.f;

    *to_parent = geom_then(wanted, host_to_parent);
    *constraint = (scene_constraint){.keeps_size = effect.non_scaling_size,
                                     .keeps_direction = effect.non_rotation,
                                     .keeps_position = effect.fixed_position};
    return true;
}

bool layout_pen_space(const layout_state *state, const css_style *style, geom_matrix *to_pen) {
    if (!style->vector_effect.non_scaling_stroke || state->in_3d)
        return false;
    geom_matrix inverse;
    *to_pen = geom_linear_part(to_host(state, style->vector_effect));
    return geom_invert(*to_pen, &inverse);
}
