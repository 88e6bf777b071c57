#include "lib/layout/paint/paint_style.h"

#include "lib/geom/measure.h"
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/transform.h"
#include "lib/layout/links.h"

#include <float.h>

static bool server_paint(const layout_state *state, const dom_node *element, const char *url, geom_box bbox,
                         scene_paint *out) {
    layout_state inner;
    const dom_node *server = layout_follow(state, element, url, &inner);
    if (!server)
        return false;
    if (server->tag == DOM_LINEAR_GRADIENT || server->tag == DOM_RADIAL_GRADIENT)
        return layout_gradient_paint(&inner, server, bbox, out);
    if (server->tag == DOM_PATTERN)
        return layout_pattern_paint(&inner, server, bbox, out);
    job_warn(state->job, dom_place(element), "\"%.80s\" is a <%s>, which cannot be used as a paint", url,
             server->name->local);
    return false;
}

/* Carries a context element's gradient or pattern into the user space of the element that borrows it. */
static bool borrow(const layout_state *state, const layout_context_element *context_element,
                   scene_paint *paint) {
    state->context->tally.position_reads++;
    *context_element->bbox_was_read = true;
    if (paint->kind != SCENE_GRADIENT && paint->kind != SCENE_PATTERN)
        return true;
    geom_matrix from_screen, inverse;
    if (!geom_invert(state->to_screen, &from_screen))
        return false;
    geom_matrix to_user =
        geom_then(geom_then(*paint->to_user, context_element->state->to_screen), from_screen);
    paint->to_user = arena_copy(state->memory, &to_user, 1, sizeof to_user);
    return paint->to_user && geom_invert(to_user, &inverse);
}

/* False if the paint is `none`, which is not the same as one that shows nothing (SVG 2 §8.10). */
static bool resolve_paint(const layout_state *state, const dom_node *element, const css_style *style,
                          const css_paint *paint, geom_box bbox, scene_paint *out) {
    const layout_context_element *context_element = NULL;
    while (paint->kind == CSS_CONTEXT_FILL || paint->kind == CSS_CONTEXT_STROKE) {
        state->context->tally.context_paint_reads++;
        context_element = context_element ? context_element->state->context_element : state->context_element;
        if (!context_element)
            return false;
        style = context_element->style;
        paint = paint->kind == CSS_CONTEXT_FILL ? &style->fill : &style->stroke;
    }
    if (paint->url && !context_element && server_paint(state, element, paint->url, bbox, out))
        return true;
    if (paint->url && context_element) {
        bool is_served = server_paint(context_element->state, context_element->element, paint->url,
                                      context_element->bbox, out);
        if (borrow(state, context_element, out) && is_served)
            return true;
    }
    *out = (scene_paint){.kind = SCENE_NO_PAINT};
    if (paint->kind == CSS_COLOR)
        *out = (scene_paint){.kind = SCENE_COLOR, .color = layout_color(style, paint->color, 1)};
    return paint->kind == CSS_COLOR || paint->url;
}

/* The factor from the author's distances to true ones (SVG 2 §9.6.1). */
static double path_length_scale(const layout_state *state, const dom_node *element, const geom_path *path) {
    double declared;
    if (!path || !layout_number_attribute(state, element, "pathLength", &declared))
        return 1;
    if (declared < 0) {
        layout_warn_invalid(state, element, "pathLength");
        return 1;
    }
    return number_clamp(geom_path_length(path) / declared, 0, FLT_MAX);
}

/* NULL if the stroke is solid. An odd list is repeated (SVG 2 §13.5.6). */
static const double *resolve_dashes(const layout_state *state, css_length_list list, size_t count,
                                    double scale) {
    double *dashes = arena_take(state->memory, count, sizeof *dashes), total = 0;
    for (size_t i = 0; dashes && i < count; i++) {
        double length = layout_length(state, list.items[i % list.count], CSS_AXIS_DIAGONAL);
        total += dashes[i] = number_clamp(length * scale, 0, FLT_MAX);
    }
    return total > 0 ? dashes : NULL;
}

static void add_dashes(const layout_state *state, const dom_node *element, const css_style *style,
                       const geom_path *path, scene_stroke *stroke) {
    css_length_list list = style->stroke_dasharray;
    size_t count = list.count % 2 ? list.count * 2 : list.count;
    double scale = path_length_scale(state, element, path);
    double diagonal = layout_length(state, layout_percent(100), CSS_AXIS_DIAGONAL);
    __typeof__(state->context->last_dashes) *last = &state->context->last_dashes;
    if (last->lengths != list.items || last->diagonal != diagonal || last->scale != scale) {
        /* An inherited dash list may be rescaled for every shape, so charge for its length each time. */
        if (!layout_spend(state, BUDGET_DASH, count, element))
            return;
        *last = (__typeof__(*last)){list.items, diagonal, scale, resolve_dashes(state, list, count, scale)};
    }
    stroke->dashes = last->resolved;
    stroke->dash_count = stroke->dashes ? count : 0;
    stroke->dash_offset = number_clamp(
        layout_length(state, style->stroke_dashoffset, CSS_AXIS_DIAGONAL) * scale, -FLT_MAX, FLT_MAX);
}

static geom_pen pen_of(const layout_state *state, const css_style *style) {
    css_keyword cap = style->stroke_linecap, join = style->stroke_linejoin;
    return (geom_pen){
        .width = layout_length(state, style->stroke_width, CSS_AXIS_DIAGONAL),
        .miter_limit = number_max(style->stroke_miterlimit, 1),
        .cap = cap == CSS_ROUND    ? GEOM_CAP_ROUND
               : cap == CSS_SQUARE ? GEOM_CAP_SQUARE
                                   : GEOM_CAP_BUTT,
        .join = join == CSS_ROUND        ? GEOM_JOIN_ROUND
                : join == CSS_BEVEL      ? GEOM_JOIN_BEVEL
                : join == CSS_MITER_CLIP ? GEOM_JOIN_MITER_CLIP
                : join == CSS_ARCS       ? GEOM_JOIN_ARCS
                                         : GEOM_JOIN_MITER,
    };
}

static void fade(scene_paint *paint, const css_style *style, double opacity) {
    paint->color.alpha *= (float)opacity;
    if (style->visibility != CSS_VISIBLE)
        *paint = (scene_paint){.kind = SCENE_NO_PAINT};
}

static bool same_paint(const scene_paint *a, const scene_paint *b) {
    return a->kind == b->kind && a->gradient == b->gradient && a->to_user == b->to_user &&
           memcmp(&a->color, &b->color, sizeof a->color) == 0;
}

static bool same_stroke(const scene_stroke *a, const scene_stroke *b) {
    return same_paint(&a->paint, &b->paint) && memcmp(&a->pen, &b->pen, sizeof a->pen) == 0 &&
           a->dashes == b->dashes && a->dash_offset == b->dash_offset && a->to_pen == b->to_pen;
}

static const scene_stroke *resolve_stroke(const layout_state *state, const dom_node *element,
                                          const css_style *style, geom_box bbox, const geom_path *path) {
    if (style->stroke.kind == CSS_NONE && !style->stroke.url)
        return NULL;
    scene_stroke stroke = {.pen = pen_of(state, style)};
    if (!(stroke.pen.width > 0) || !resolve_paint(state, element, style, &style->stroke, bbox, &stroke.paint))
        return NULL;
    fade(&stroke.paint, style, style->stroke_opacity);
    if (style->stroke_dasharray.count > 0)
        add_dashes(state, element, style, path, &stroke);

    const scene_stroke *last =
        state->context->last_paint_style ? state->context->last_paint_style->stroke : NULL;
    geom_matrix to_pen;
    if (layout_pen_space(state, style, &to_pen)) {
        bool is_known = last && last->to_pen && memcmp(last->to_pen, &to_pen, sizeof to_pen) == 0;
        stroke.to_pen = is_known ? last->to_pen : arena_copy(state->memory, &to_pen, 1, sizeof to_pen);
    }
    return last && same_stroke(last, &stroke) ? last : arena_copy(state->memory, &stroke, 1, sizeof stroke);
}

static bool strokes_first(css_paint_order order) {
    return order.layers[order.layers[0] == CSS_PAINT_MARKERS] == CSS_PAINT_STROKE;
}

const scene_paint_style *layout_paint_style(const layout_state *state, const dom_node *element,
                                            const css_style *style, geom_box bbox, const geom_path *path) {
    scene_paint_style paint_style = {
        .rule = (state->in_clip ? style->clip_rule : style->fill_rule) == CSS_EVENODD ? GEOM_EVENODD
                                                                                      : GEOM_NONZERO,
        .stroke_first = strokes_first(style->paint_order),
        .crisp = style->shape_rendering == CSS_CRISPEDGES || style->shape_rendering == CSS_OPTIMIZESPEED,
    };
    paint_style.crisp &= path != NULL; /* `shape-rendering` is not for text. */
    if (state->in_clip) {
        paint_style.fill = (scene_paint){.kind = SCENE_COLOR, .color.alpha = 1};
    } else {
        resolve_paint(state, element, style, &style->fill, bbox, &paint_style.fill);
        paint_style.stroke = resolve_stroke(state, element, style, bbox, path);
    }
    fade(&paint_style.fill, style, state->in_clip ? 1 : style->fill_opacity);

    const scene_paint_style *last = state->context->last_paint_style;
    if (last && same_paint(&last->fill, &paint_style.fill) && last->stroke == paint_style.stroke &&
        last->rule == paint_style.rule && last->stroke_first == paint_style.stroke_first &&
        last->crisp == paint_style.crisp)
        return last;
    return state->context->last_paint_style = arena_copy(state->memory, &paint_style, 1, sizeof paint_style);
}
