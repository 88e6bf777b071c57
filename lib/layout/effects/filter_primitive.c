/* filter_primitive.c: turns the children of a `filter` element into primitives (Filter Effects 1 §9). */
#include "lib/layout/attributes.h"
#include "lib/layout/content.h"
#include "lib/layout/effects/filter_reader.h"
#include "lib/layout/image.h"
#include "lib/layout/links.h"

/* How many of `in` and `in2` an element has; -1 if it is no primitive. */
static int input_count(dom_tag tag) {
    switch (tag) {
    case DOM_FE_FLOOD:
    case DOM_FE_IMAGE:
    case DOM_FE_MERGE:
    case DOM_FE_TURBULENCE: return 0;
    case DOM_FE_COLOR_MATRIX:
    case DOM_FE_COMPONENT_TRANSFER:
    case DOM_FE_CONVOLVE_MATRIX:
    case DOM_FE_DIFFUSE_LIGHTING:
    case DOM_FE_DROP_SHADOW:
    case DOM_FE_GAUSSIAN_BLUR:
    case DOM_FE_MORPHOLOGY:
    case DOM_FE_OFFSET:
    case DOM_FE_SPECULAR_LIGHTING:
    case DOM_FE_TILE: return 1;
    case DOM_FE_BLEND:
    case DOM_FE_COMPOSITE:
    case DOM_FE_DISPLACEMENT_MAP: return 2;
    default: return -1;
    }
}

bool layout_filter_has_primitives(const layout_state *state, const dom_node *filter) {
    DOM_FOR_EACH_ELEMENT (child, filter) {
        if (input_count(child->tag) >= 0)
            return true;
        if (!layout_spend(state, BUDGET_ITEM, 1, child))
            break;
    }
    return false;
}

/* ---- Subregions (§9.4) ---- */

static void read_side(const layout_filter_reader *reader, const dom_node *element, const char *name,
                      css_axis axis, double origin, double *side) {
    css_length length;
    const css_style *style = css_style_of(reader->state.cascade, element);
    if (layout_length_attribute(&reader->state, element, style, name, axis, &length))
        *side = origin + layout_length_in(&reader->state, length, axis, reader->units);
}

/* `inputs` is the box around the inputs' subregions, which gives what the attributes leave out. */
static geom_box read_subregion(const layout_filter_reader *reader, const dom_node *element, geom_box inputs) {
    geom_rect rect = geom_rect_of(inputs), units = reader->units ? *reader->units : (geom_rect){0};
    read_side(reader, element, "x", CSS_AXIS_X, units.x, &rect.x);
    read_side(reader, element, "y", CSS_AXIS_Y, units.y, &rect.y);
    read_side(reader, element, "width", CSS_AXIS_X, 0, &rect.width);
    read_side(reader, element, "height", CSS_AXIS_Y, 0, &rect.height);
    return layout_filter_area(&reader->state, element, rect);
}

/* ---- Parameters ---- */

static geom_point read_offset(const layout_filter_reader *reader, const dom_node *element, double fallback) {
    return layout_filter_vector(reader, (geom_point){layout_filter_number(reader, element, "dx", fallback),
                                                     layout_filter_number(reader, element, "dy", fallback)});
}

static geom_point read_deviation(const layout_filter_reader *reader, const dom_node *element,
                                 double fallback) {
    return layout_filter_vector(reader, layout_filter_extents(reader, element, "stdDeviation", fallback));
}

static image_color flood_color(const layout_filter_reader *reader, const dom_node *element) {
    const css_style *style = css_style_of(reader->state.cascade, element);
    return layout_color(style, style->effects->flood_color, style->effects->flood_opacity);
}

static void read_blur(const layout_filter_reader *reader, const dom_node *element, scene_primitive *out) {
    out->kind = SCENE_FE_BLUR;
    out->blur.deviation = read_deviation(reader, element, 0);
    out->blur.edges =
        layout_filter_keyword(reader, element, "edgeMode", "duplicate wrap none", SCENE_EDGE_NONE);
}

static void read_morphology(const layout_filter_reader *reader, const dom_node *element,
                            scene_primitive *out) {
    out->kind = SCENE_FE_MORPHOLOGY;
    out->morphology.radius =
        layout_filter_vector(reader, layout_filter_extents(reader, element, "radius", 0));
    out->morphology.dilates = layout_filter_keyword(reader, element, "operator", "erode dilate", false);
}

static void read_blend(const layout_filter_reader *reader, const dom_node *element, scene_primitive *out) {
    out->kind = SCENE_FE_BLEND;
    out->blend = layout_filter_keyword(reader, element, "mode",
                                       "normal multiply screen overlay darken lighten color-dodge color-burn "
                                       "hard-light soft-light difference exclusion hue saturation color "
                                       "luminosity",
                                       SCENE_BLEND_NORMAL);
    if (out->blend == SCENE_BLEND_NORMAL) {
        out->kind = SCENE_FE_COMPOSITE;
        out->composite = (scene_composite){.mode = SCENE_OVER};
    }
}

static void read_composite(const layout_filter_reader *reader, const dom_node *element,
                           scene_primitive *out) {
    static const char *const factors[] = {"k1", "k2", "k3", "k4"};
    out->kind = SCENE_FE_COMPOSITE;
    out->composite = (scene_composite){
        .mode = layout_filter_keyword(reader, element, "operator", "over in out atop xor lighter arithmetic",
                                      SCENE_OVER)};
    for (int i = 0; i < 4 && out->composite.mode == SCENE_ARITHMETIC; i++)
        out->composite.k[i] = layout_filter_float(reader, element, factors[i], 0);
}

static void read_displacement(const layout_filter_reader *reader, const dom_node *element,
                              scene_primitive *out) {
    double scale = layout_filter_number(reader, element, "scale", 0);
    out->kind = SCENE_FE_DISPLACEMENT;
    out->displacement.scale = layout_filter_vector(reader, (geom_point){scale, scale});
    out->displacement.x_channel = layout_filter_keyword(reader, element, "xChannelSelector", "R G B A", 3);
    out->displacement.y_channel = layout_filter_keyword(reader, element, "yChannelSelector", "R G B A", 3);
}

/* Returns false, with a warning, if the primitive is in error. */
static bool read_turbulence(const layout_filter_reader *reader, const dom_node *element,
                            scene_primitive *out) {
    double octaves = layout_filter_number(reader, element, "numOctaves", 1);
    if (octaves != floor(octaves)) {
        layout_warn_invalid(&reader->state, element, "numOctaves");
        octaves = 1;
    }
    if (octaves < 0)
        return layout_filter_in_error(reader, element, "give numOctaves a number of 0 or more");
    out->kind = SCENE_FE_TURBULENCE;
    out->turbulence = (scene_turbulence){
        .frequency = layout_filter_extents(reader, element, "baseFrequency", 0),
        .octaves = number_to_int(octaves),
        .seed = (int)number_clamp(layout_filter_number(reader, element, "seed", 0), -INT32_MAX, INT32_MAX),
        .is_fractal = layout_filter_keyword(reader, element, "type", "turbulence fractalNoise", false),
        .stitches = layout_filter_keyword(reader, element, "stitchTiles", "noStitch stitch", false),
    };
    return true;
}

/* An element is drawn with the style that it has where it stands, from the subregion's corner. */
static const scene_node *linked_element(layout_state *state, const dom_node *element, const dom_node *linked,
                                        geom_rect area) {
    if (!layout_spend(state, BUDGET_LAYER, 1, element) || !layout_enter(state, element))
        return NULL;
    if (linked->tag == DOM_SYMBOL)
        job_warn(state->job, dom_place(element), "<feImage> cannot draw a <symbol>; link to a <use> of it");
    geom_matrix shift = geom_translation(area.x, area.y);
    layout_enter_space(state, shift);
    const css_style *parent = linked->parent ? css_style_of(state->cascade, linked->parent) : NULL;
    const scene_node *node = parent ? layout_element(state, linked, parent) : NULL;
    layout_leave(state, element);
    return scene_transform(scene_wrap(state->memory, node, NULL), shift);
}

/* The root or a view of another file stands for that file as an image. */
static bool is_whole_file(const dom_node *element, const dom_node *linked) {
    return linked->document != element->document &&
           (linked == linked->document->root || linked->tag == DOM_VIEW);
}

static const scene_node *read_image(const layout_filter_reader *reader, const dom_node *element,
                                    geom_box subregion) {
    const char *url = layout_href(&reader->state, element);
    if (!url || !geom_box_exists(subregion))
        return NULL;
    scan_cursor start = scan_trim(scan_string(url));
    if (!scan_word_any_case(&start, "data:") && strchr(url, '#') && !strstr(url, "#svgView(")) {
        layout_state inner;
        const dom_node *linked = layout_follow(&reader->state, element, url, &inner);
        if (!linked)
            return NULL;
        if (!is_whole_file(element, linked))
            return linked_element(&inner, element, linked, geom_rect_of(subregion));
    }
    const layout_image *image = layout_load_image(&reader->state, element, url);
    const css_style *style = css_style_of(reader->state.cascade, element);
    return image ? layout_place_image(&reader->state, element, style, image, geom_rect_of(subregion)) : NULL;
}

/* Without content, the result is transparent. */
static void show(scene_primitive *primitive, const scene_node *content) {
    primitive->kind = content ? SCENE_FE_IMAGE : SCENE_FE_FLOOD;
    if (content)
        primitive->content = content;
    else
        primitive->color = (image_color){0};
}

/* Sets the kind and its parameters. `subregion` and `input` are not yet cut by the filter region. */
static void read_parameters(const layout_filter_reader *reader, const dom_node *element, geom_box subregion,
                            geom_box input, scene_primitive *out) {
    switch (element->tag) {
    case DOM_FE_BLEND: read_blend(reader, element, out); break;
    case DOM_FE_COLOR_MATRIX: layout_filter_read_matrix(reader, element, out); break;
    case DOM_FE_COMPONENT_TRANSFER: layout_filter_read_transfer(reader, element, out); break;
    case DOM_FE_COMPOSITE: read_composite(reader, element, out); break;
    case DOM_FE_DISPLACEMENT_MAP: read_displacement(reader, element, out); break;
    case DOM_FE_GAUSSIAN_BLUR: read_blur(reader, element, out); break;
    case DOM_FE_IMAGE: show(out, read_image(reader, element, subregion)); break;
    case DOM_FE_MORPHOLOGY: read_morphology(reader, element, out); break;
    case DOM_FE_TURBULENCE:
        if (!read_turbulence(reader, element, out))
            show(out, NULL);
        break;
    case DOM_FE_CONVOLVE_MATRIX:
        if (!layout_filter_read_convolution(reader, element, out))
            show(out, NULL);
        break;
    case DOM_FE_DIFFUSE_LIGHTING:
    case DOM_FE_SPECULAR_LIGHTING:
        if (!layout_filter_read_lighting(reader, element, out))
            show(out, NULL);
        break;
    case DOM_FE_OFFSET:
        out->kind = SCENE_FE_OFFSET;
        out->offset = read_offset(reader, element, 0);
        break;
    case DOM_FE_TILE:
        out->kind = SCENE_FE_TILE;
        out->tile = input;
        break;
    default:
        out->kind = SCENE_FE_FLOOD;
        out->color = flood_color(reader, element);
        break;
    }
}

/* ---- The graph ---- */

/* Composites the feMergeNode inputs in order. `primitive` then only crops the result to the subregion. */
static geom_box read_merge(layout_filter_reader *reader, const dom_node *element,
                           scene_primitive *primitive) {
    geom_box inputs = GEOM_NO_BOX;
    int pile = 0;
    DOM_FOR_EACH_ELEMENT (child, element) {
        if (!layout_spend(&reader->state, BUDGET_FILTER_PRIMITIVE, 1, child))
            break;
        if (child->tag != DOM_FE_MERGE_NODE)
            continue;
        layout_filter_result layer = layout_filter_input(reader, child, "in");
        scene_primitive over = {
            SCENE_FE_COMPOSITE,         layer.index,    pile,
            primitive->in_linear_light, reader->region, .composite = {.mode = SCENE_OVER}};
        pile = pile ? scene_filter_add(reader->graph, over) : layer.index;
        inputs = geom_box_union(inputs, layer.subregion);
    }
    primitive->kind = pile ? SCENE_FE_OFFSET : SCENE_FE_FLOOD;
    primitive->in = pile;
    return pile ? inputs : reader->region;
}

/* Returns the box around the subregions of the inputs; without inputs, the filter region. */
static geom_box read_inputs(layout_filter_reader *reader, const dom_node *element,
                            scene_primitive *primitive) {
    if (element->tag == DOM_FE_MERGE)
        return read_merge(reader, element, primitive);
    if (input_count(element->tag) == 0)
        return reader->region;
    layout_filter_result in = layout_filter_input(reader, element, "in");
    layout_filter_result in2 =
        input_count(element->tag) == 2 ? layout_filter_input(reader, element, "in2") : in;
    primitive->in = in.index;
    primitive->in2 = in2.index;
    return geom_box_union(in.subregion, in2.subregion);
}

static layout_filter_result read_primitive(layout_filter_reader *reader, const dom_node *element) {
    scene_filter_builder *graph = reader->graph;
    const css_style *style = css_style_of(reader->state.cascade, element);
    scene_primitive primitive = {.in_linear_light = style->color_interpolation_filters == CSS_LINEARRGB};
    geom_box inputs = read_inputs(reader, element, &primitive);
    geom_box subregion =
        read_subregion(reader, element, element->tag == DOM_FE_TILE ? reader->region : inputs);
    primitive.subregion = geom_box_intersect(subregion, reader->region);
    layout_filter_result result = {.subregion = subregion};
    if (element->tag == DOM_FE_DROP_SHADOW) {
        result.index =
            scene_filter_add_shadow(graph, primitive, read_offset(reader, element, 2),
                                    read_deviation(reader, element, 2), flood_color(reader, element));
        return result;
    }
    if (element->tag != DOM_FE_MERGE)
        read_parameters(reader, element, subregion, inputs, &primitive);
    if (job_ok(reader->state.job)) /* Otherwise a parameter may be missing. */
        result.index = scene_filter_add(graph, primitive);
    return result;
}

void layout_filter_read_primitives(layout_filter_reader *reader, const dom_node *filter) {
    DOM_FOR_EACH_ELEMENT (child, filter) {
        if (!layout_spend(&reader->state, BUDGET_FILTER_PRIMITIVE, 1, child))
            break;
        if (child->tag == DOM_UNKNOWN)
            job_warn(reader->state.job, dom_place(child),
                     "<%.60s> is not a filter primitive, and is left out; check its spelling",
                     child->name->local);
        if (input_count(child->tag) >= 0)
            layout_filter_keep_result(reader, child, read_primitive(reader, child));
    }
    map_release(&reader->names);
}
