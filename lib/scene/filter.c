#include "lib/scene/filter.h"

#include <float.h>

/* In standard deviations. The three box blurs of §9.14 reach slightly less far. */
#define BLUR_REACH 3

static float value_at_zero(const scene_transfer *transfer) {
    switch (transfer->kind) {
    case SCENE_IDENTITY: break;
    case SCENE_TABLE:
    case SCENE_DISCRETE: return transfer->values[0];
    case SCENE_SLOPE: return transfer->offset;
    case SCENE_GAMMA: /* 0 to a negative power is infinite, and must not meet a factor of 0. */
        return transfer->factor * fminf(powf(0, transfer->exponent), FLT_MAX) + transfer->offset;
    }
    return 0;
}

bool scene_primitive_floods(const scene_primitive *primitive) {
    switch (primitive->kind) {
    case SCENE_FE_FLOOD: return primitive->color.alpha > 0;
    case SCENE_FE_TURBULENCE:
    case SCENE_FE_TILE:
    case SCENE_FE_LIGHTING: return true;
    case SCENE_FE_BLUR: return primitive->blur.edges != SCENE_EDGE_NONE;
    case SCENE_FE_MATRIX: return primitive->matrix->rows[3][4] > 0;
    case SCENE_FE_TRANSFER: return value_at_zero(&primitive->transfers[3]) > 0;
    case SCENE_FE_CONVOLVE: return !primitive->convolution.preserves_alpha;
    case SCENE_FE_COMPOSITE:
        return primitive->composite.mode == SCENE_ARITHMETIC && primitive->composite.k[3] > 0;
    default: return false;
    }
}

/* Every sum of a point of `box` and a point of `spread`. */
static geom_box spread_box(geom_box box, geom_box spread) {
    if (!geom_box_exists(box) || !geom_box_exists(spread))
        return GEOM_NO_BOX;
    return (geom_box){box.x0 + spread.x0, box.y0 + spread.y0, box.x1 + spread.x1, box.y1 + spread.y1};
}

static scene_filter_ink spread_ink(scene_filter_ink ink, geom_point shift, geom_point reach) {
    geom_box spread = {shift.x - reach.x, shift.y - reach.y, shift.x + reach.x, shift.y + reach.y};
    return (scene_filter_ink){spread_box(ink.spread, spread), spread_box(ink.fixed, spread)};
}

static scene_filter_ink joint_ink(scene_filter_ink a, scene_filter_ink b) {
    return (scene_filter_ink){geom_box_union(a.spread, b.spread), geom_box_union(a.fixed, b.fixed)};
}

static scene_filter_ink composite_ink(const scene_composite *composite, scene_filter_ink in,
                                      scene_filter_ink in2) {
    if (composite->mode == SCENE_IN || composite->mode == SCENE_ATOP)
        return in2;
    return composite->mode == SCENE_OUT ? in : joint_ink(in, in2);
}

static scene_filter_ink ink_of(const scene_primitive *primitive, const scene_primitive *earlier) {
    if (scene_primitive_floods(primitive))
        return (scene_filter_ink){GEOM_NO_BOX, primitive->subregion};
    const geom_point none = {0, 0};
    scene_filter_ink in = earlier[primitive->in].ink, in2 = earlier[primitive->in2].ink;
    switch (primitive->kind) {
    case SCENE_FE_IMAGE: return (scene_filter_ink){GEOM_NO_BOX, primitive->content->bounds};
    case SCENE_FE_FLOOD: return (scene_filter_ink){GEOM_NO_BOX, GEOM_NO_BOX};
    case SCENE_FE_OFFSET: return spread_ink(in, primitive->offset, none);
    case SCENE_FE_BLUR: return spread_ink(in, none, geom_times(primitive->blur.deviation, BLUR_REACH));
    case SCENE_FE_MORPHOLOGY:
        return primitive->morphology.dilates ? spread_ink(in, none, primitive->morphology.radius) : in;
    case SCENE_FE_COMPOSITE: return composite_ink(&primitive->composite, in, in2);
    case SCENE_FE_BLEND: return joint_ink(in, in2);
    case SCENE_FE_DISPLACEMENT: {
        geom_point scale = primitive->displacement.scale;
        return spread_ink(in, none, (geom_point){fabs(scale.x) / 2, fabs(scale.y) / 2});
    }
    default: return in;
    }
}

static geom_box ink_box(const scene_primitive *primitive, geom_box source) {
    return geom_box_union(spread_box(source, primitive->ink.spread), primitive->ink.fixed);
}

static bool has_axes(const scene_primitive *primitive) {
    switch (primitive->kind) {
    case SCENE_FE_IMAGE:
    case SCENE_FE_MORPHOLOGY:
    case SCENE_FE_CONVOLVE:
    case SCENE_FE_DISPLACEMENT: return true;
    case SCENE_FE_BLUR:
        if (primitive->blur.deviation.x != primitive->blur.deviation.y)
            return true;
        break;
    default: break;
    }
    return scene_primitive_floods(primitive);
}

bool scene_filter_ignores_axes(const scene_filter *filter, geom_box source) {
    for (const scene_primitive *at = filter->primitives; at < filter->primitives + filter->count; at++)
        if (has_axes(at) || !geom_box_contains(at->subregion, ink_box(at, source)))
            return false;
    return true;
}

geom_box scene_filter_bounds(const scene_filter *filter, geom_box source) {
    const scene_primitive *result = &filter->primitives[filter->count - 1];
    geom_box ink = geom_box_intersect(ink_box(result, source), result->subregion);
    return geom_box_has_area(ink) && isfinite(ink.x1 - ink.x0) && isfinite(ink.y1 - ink.y0) ? ink
                                                                                            : GEOM_NO_BOX;
}

int scene_filter_add(scene_filter_builder *builder, scene_primitive primitive) {
    job_context *job = builder->memory->job;
    scene_primitive source = {SCENE_FE_SOURCE, .subregion = SCENE_EVERYWHERE, .ink.fixed = GEOM_NO_BOX};
    if (builder->primitives.count == 0 && !VECTOR_PUSH(job, &builder->primitives, source))
        return SCENE_FILTER_SOURCE;
    primitive.ink = ink_of(&primitive, builder->primitives.items);
    primitive.ink.fixed = geom_box_intersect(primitive.ink.fixed, primitive.subregion);
    if (!VECTOR_PUSH(job, &builder->primitives, primitive))
        return SCENE_FILTER_SOURCE;
    return (int)builder->primitives.count - 1;
}

/* As in §9.12, except that the colour goes on before the blur, which then has one channel to do. */
int scene_filter_add_shadow(scene_filter_builder *builder, scene_primitive model, geom_point offset,
                            geom_point deviation, image_color color) {
    scene_primitive tint = {SCENE_FE_TINT, model.in, .subregion = SCENE_EVERYWHERE, .color = color};
    scene_primitive blur = {SCENE_FE_BLUR, scene_filter_add(builder, tint), .subregion = SCENE_EVERYWHERE,
                            .blur = {deviation, SCENE_EDGE_NONE}};
    scene_primitive shift = {SCENE_FE_OFFSET, scene_filter_add(builder, blur), .subregion = SCENE_EVERYWHERE,
                             .offset = offset};
    model.kind = SCENE_FE_COMPOSITE;
    model.in2 = scene_filter_add(builder, shift);
    model.composite = (scene_composite){.mode = SCENE_OVER};
    return scene_filter_add(builder, model);
}

const scene_filter *scene_filter_finish(scene_filter_builder *builder) {
    size_t count = builder->primitives.count;
    scene_filter filter = {NULL, (int)count};
    if (count > 1)
        filter.primitives =
            arena_copy(builder->memory, builder->primitives.items, count, sizeof(scene_primitive));
    VECTOR_RELEASE(&builder->primitives);
    return filter.primitives ? arena_copy(builder->memory, &filter, 1, sizeof filter) : NULL;
}

const scene_filter *scene_filter_blur(arena *memory, double deviation) {
    scene_filter_builder builder = {.memory = memory};
    scene_filter_add(&builder, (scene_primitive){SCENE_FE_BLUR, .subregion = SCENE_EVERYWHERE,
                                                 .blur = {{deviation, deviation}, SCENE_EDGE_NONE}});
    return scene_filter_finish(&builder);
}
