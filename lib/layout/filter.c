#include "lib/layout/filter.h"

#include "lib/layout/filter_reader.h"

enum { REGION_X, REGION_Y, REGION_WIDTH, REGION_HEIGHT, REGION_SIDES };
enum { USER_SPACE, BOUNDING_BOX, UNITS_NOT_GIVEN };

typedef struct { /* A `filter` element, with what it leaves out taken from its templates. */
    css_length sides[REGION_SIDES];
    bool has_side[REGION_SIDES];
    int filter_units, primitive_units;
    const dom_node *content; /* Whose children are the primitives; may be NULL. */
    layout_frame content_frame;
} filter_definition;

static css_axis side_axis(int side) {
    return side == REGION_X || side == REGION_WIDTH ? CSS_AXIS_X : CSS_AXIS_Y;
}

static void inherit_units(const layout_frame *frame, const dom_node *filter, const char *name, int *units) {
    if (*units == UNITS_NOT_GIVEN)
        *units = layout_keyword_attribute(frame, filter, name, "userSpaceOnUse objectBoundingBox", *units);
}

static void inherit(const layout_frame *frame, const dom_node *filter, filter_definition *definition) {
    static const char *const names[] = {"x", "y", "width", "height"};
    const css_style *style = css_style_of(frame->cascade, filter);
    for (int side = 0; side < REGION_SIDES; side++)
        if (!definition->has_side[side])
            definition->has_side[side] = layout_length_attribute(frame, filter, style, names[side],
                                                                 side_axis(side), &definition->sides[side]);
    inherit_units(frame, filter, "filterUnits", &definition->filter_units);
    inherit_units(frame, filter, "primitiveUnits", &definition->primitive_units);
    if (!definition->content && layout_filter_has_primitives(filter)) {
        definition->content = filter;
        definition->content_frame = *frame;
    }
}

/* Moves `frame` to the `filter` element that `url` names. */
static const dom_node *follow_to_filter(layout_frame *frame, const dom_node *from, const char *url) {
    const dom_node *filter = layout_follow(frame, from, url, frame);
    if (!filter || filter->tag == DOM_FILTER)
        return filter;
    job_warn(frame->job, dom_place(from), "\"%.60s\" is not a <filter>, so it is ignored; correct the link",
             url);
    return NULL;
}

static void read_definition(layout_frame frame, const dom_node *filter, filter_definition *definition) {
    *definition = (filter_definition){.filter_units = UNITS_NOT_GIVEN, .primitive_units = UNITS_NOT_GIVEN};
    /* Brent's method: a chain that loops comes back to the mark, which moves on at each power of two. */
    const dom_node *mark = filter;
    for (size_t length = 1; filter && layout_spend(&frame, 1, filter); length++) {
        inherit(&frame, filter, definition);
        const char *url = dom_href(filter);
        filter = url ? follow_to_filter(&frame, filter, url) : NULL;
        if (filter && filter == mark) {
            job_warn(frame.job, dom_place(filter), "this <filter> is its own template; remove an href");
            break;
        }
        if ((length & (length - 1)) == 0)
            mark = filter;
    }
}

/* §8: by default 10% more than the bounding box, or the viewport, on each side. */
static geom_rect filter_region(const layout_frame *frame, const filter_definition *definition, geom_rect bbox) {
    const geom_rect *units = definition->filter_units == USER_SPACE ? NULL : &bbox;
    double sides[REGION_SIDES];
    for (int side = 0; side < REGION_SIDES; side++) {
        css_length fallback = {.percent = side < REGION_WIDTH ? -10 : 120, .has_percent = true};
        css_length length = definition->has_side[side] ? definition->sides[side] : fallback;
        sides[side] = layout_length_in(frame, length, side_axis(side), units);
    }
    return (geom_rect){sides[REGION_X] + (units ? bbox.x : 0), sides[REGION_Y] + (units ? bbox.y : 0),
                       sides[REGION_WIDTH], sides[REGION_HEIGHT]};
}

/* Applies a `filter` element to `*result`. Returns false if that leaves nothing to draw. */
static bool add_reference(layout_filter_target *target, const char *url, int *result) {
    layout_frame frame = *target->frame;
    frame.is_recorded = false;
    frame.shadow_root = NULL;
    const dom_node *filter = follow_to_filter(&frame, target->element, url);
    if (!filter)
        return true;
    filter_definition definition;
    read_definition(frame, filter, &definition);
    geom_rect bbox = geom_rect_of(target->bbox), region = filter_region(&frame, &definition, bbox);
    if (region.width < 0 || region.height < 0)
        job_warn(frame.job, dom_place(filter),
                 "this <filter> has a negative size, which hides what uses it; give it a positive one");
    if (!definition.content)
        job_warn(frame.job, dom_place(filter),
                 "this <filter> has no primitives, which hides what uses it; add one, or remove the link");
    geom_box box = geom_box_of(region);
    if (!definition.content || !geom_box_has_area(box) || !isfinite(box.x1 - box.x0 + box.y1 - box.y0))
        return false;
    layout_filter_reader reader = {
        .target = target,
        .frame = definition.content_frame,
        .region = box,
        .units = definition.primitive_units == BOUNDING_BOX ? &bbox : NULL,
        .source = *result,
    };
    layout_filter_read_primitives(&reader, definition.content);
    *result = reader.previous.index;
    return true;
}

/* The functions work in sRGB, and have no region (§13). */
static int add_function(layout_filter_target *target, const css_filter *function, int input) {
    scene_primitive primitive = {.in = input, .subregion = SCENE_EVERYWHERE};
    if (function->kind == CSS_FILTER_DROP_SHADOW) {
        const css_shadow *shadow = &function->shadow;
        return scene_filter_add_shadow(&target->graph, primitive, (geom_point){shadow->dx, shadow->dy},
                                       (geom_point){shadow->blur, shadow->blur},
                                       layout_color(target->style, shadow->color, 1));
    }
    if (function->kind == CSS_FILTER_BLUR) {
        primitive.kind = SCENE_FE_BLUR;
        primitive.blur.deviation = (geom_point){function->amount, function->amount};
        primitive.blur.edges = SCENE_EDGE_NONE;
        return scene_filter_add(&target->graph, primitive);
    }
    scene_color_matrix matrix = layout_filter_function_matrix(function);
    primitive.kind = SCENE_FE_MATRIX;
    primitive.matrix = arena_copy(target->frame->memory, &matrix, 1, sizeof matrix);
    return primitive.matrix ? scene_filter_add(&target->graph, primitive) : input;
}

bool layout_filters(const layout_frame *frame, const dom_node *element, const css_style *style, geom_box bbox,
                    const scene_filter **out) {
    const css_filter_list *list = &style->effects->filter;
    layout_filter_target target = {frame, element, style, bbox, {.memory = frame->memory}};
    int result = SCENE_FILTER_SOURCE;
    bool shows = true;
    for (size_t i = 0; i < list->count && shows && layout_spend(frame, 1, element); i++) {
        if (list->items[i].kind == CSS_FILTER_URL)
            shows = add_reference(&target, list->items[i].url, &result);
        else
            result = add_function(&target, &list->items[i], result);
    }
    *out = scene_filter_finish(&target.graph);
    return shows && job_ok(frame->job);
}
