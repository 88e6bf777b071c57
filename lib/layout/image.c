#include "lib/layout/image.h"
#include "lib/image/decode/decode.h"
#include "lib/layout/attributes.h"
#include "lib/layout/context.h"
#include "lib/layout/coordinates/root.h"
#include "lib/layout/element.h"
#include "lib/layout/links.h"

#include <stdio.h>

struct layout_image {           /* A whole file, or a copy of that with a fragment applied. */
    const image_source *raster; /* NULL for an SVG. */
    layout_source *source;
    const char *fragment;
    layout_view view;
    layout_intrinsic intrinsic;
};

typedef struct {
    const dom_resource *file;
    job_place place;
} raster_request;

static void *open_raster(job_context *job, arena *memory, void *user) {
    const raster_request *request = user;
    const dom_resource *file = request->file;
    return (void *)image_source_open(job, memory, file->data, file->length, file->name, request->place);
}

/* Every picture is charged for the image's pixels, although they are decoded lazily and only once. */
static bool load_raster(const layout_state *state, const dom_node *element, const dom_resource *file,
                        arena *bytes, layout_image *image) {
    asset_request request = dom_asset_request(ASSET_IMAGE, file, bytes, element);
    request.make = open_raster;
    request.user = &(raster_request){file, dom_place(element)};
    const image_source *raster =
        asset_get(state->job, dom_assets(element->document), &request, state->memory);
    if (!raster)
        return false;
    uint64_t width = (uint64_t)raster->width, height = (uint64_t)raster->height;
    image->raster = raster;
    image->intrinsic =
        (layout_intrinsic){raster->width, raster->height, (double)raster->width / raster->height};
    return image_check_size(state->job, width, height) &&
           budget_hold(state->job, BUDGET_IMAGES, width * height * sizeof(uint32_t), dom_place(element));
}

static void read_view(layout_image *image) {
    layout_state inner = layout_outermost_state(image->source);
    image->view = layout_view_of(&inner, image->source->document->root);
    image->intrinsic = layout_root_intrinsic(&inner, &image->view, NULL);
}

static bool load_svg(const layout_state *state, const dom_node *element, const dom_resource *file,
                     arena *bytes, layout_image *image) {
    static const dom_access no_files = {0}; /* As in browsers, an image loads nothing further. */
    const css_environment *outer = &state->source->environment;
    css_environment environment = {.screen = LAYOUT_DEFAULT_SIZE,
                                   .dpi = outer->dpi,
                                   .zoom = outer->zoom,
                                   .prefers_dark = outer->prefers_dark,
                                   .access = &no_files};
    image->source = layout_source_parse(
        state, element, dom_asset_request(ASSET_SVG_IMAGE, file, bytes, element), file, &environment);
    if (image->source)
        read_view(image);
    return image->source != NULL;
}

/* Returns `image`, or NULL without memory. `key` must last, and may be NULL after a failure. */
static const layout_image *remember(const layout_state *state, map *table, const char *key,
                                    const layout_image *image) {
    map_entry *entry = key ? map_key_entry(state->job, table, key, strlen(key)) : NULL;
    if (entry)
        return entry->constant = image;
    job_out_of_memory(state->job);
    return NULL;
}

static const layout_image *open_file(const layout_state *state, const dom_node *element,
                                     const dom_resource *file, arena *bytes) {
    map *locations = &state->context->image_locations;
    size_t length = file->location ? strlen(file->location) : 0;
    const map_entry *known = length ? map_find(locations, file->location, length) : NULL;
    if (known)
        return known->constant;
    layout_image *image = ARENA_NEW(state->scratch, layout_image);
    if (image && !(image_is_raster(file->data, file->length) ? load_raster : load_svg)(state, element, file,
                                                                                       bytes, image))
        image = NULL;
    return length && job_ok(state->job)
               ? remember(state, locations, arena_string(state->scratch, file->location, length), image)
               : image;
}

static const layout_image *load_file(const layout_state *state, const dom_node *element, const char *url) {
    const map_entry *known = map_find(&state->source->image_files, url, strlen(url));
    if (known)
        return known->constant;
    arena bytes = {.job = state->job};
    dom_resource file;
    bool is_read = dom_load_resource(state->job, state->access, element->document->location, url,
                                     dom_place(element), &bytes, &file);
    const layout_image *image = is_read ? open_file(state, element, &file, &bytes) : NULL;
    arena_release(&bytes);
    return remember(state, &state->source->image_files, url, image);
}

/* The fragments of a sprite share its document, its styles and, where they agree, its nodes. */
static const layout_image *load_view(const layout_state *state, const dom_node *element, const char *url) {
    dom_url parts;
    const layout_image *whole =
        dom_split_url(state->scratch, url, &parts) ? load_file(state, element, parts.file) : NULL;
    if (!whole || whole->raster || !parts.fragment || !parts.fragment[0])
        return whole;
    layout_image *image = arena_copy(state->scratch, whole, 1, sizeof *whole);
    if (!image)
        return NULL;
    image->fragment = parts.fragment;
    if (layout_source_retarget(image->source, image->fragment)) {
        layout_source_resize(image->source, LAYOUT_DEFAULT_SIZE);
        read_view(image);
    }
    layout_state inner = layout_outermost_state(image->source);
    if (!layout_apply_fragment(&inner, image->fragment, &image->view))
        job_warn(state->job, dom_place(element), "%s has no view \"%.80s\", so all of it is drawn",
                 image->source->document->name, image->fragment);
    image->intrinsic.ratio = layout_intrinsic_ratio(image->intrinsic, &image->view);
    return image;
}

const layout_image *layout_load_image(const layout_state *state, const dom_node *element, const char *url) {
    layout_state own = layout_state_for(state, element);
    const map_entry *known = map_find(&own.source->images, url, strlen(url));
    return known ? known->constant : remember(state, &own.source->images, url, load_view(&own, element, url));
}

/* CSS Images 3 §4.3.1. */
static geom_size concrete_size(layout_intrinsic intrinsic, geom_size specified, geom_size default_size) {
    double ratio = intrinsic.ratio;
    geom_size own = {intrinsic.width > 0 ? intrinsic.width : -1,
                     intrinsic.height > 0 ? intrinsic.height : -1};
    geom_size size = specified.width < 0 && specified.height < 0 ? own : specified;
    if (size.width < 0 && size.height < 0 && ratio > 0)
        size.width = number_min(default_size.width, default_size.height * ratio);
    if (size.width < 0)
        size.width = ratio > 0 ? size.height * ratio : own.width < 0 ? default_size.width : own.width;
    if (size.height < 0)
        size.height = ratio > 0 ? size.width / ratio : own.height < 0 ? default_size.height : own.height;
    return size;
}

geom_size layout_image_size(const layout_image *image, geom_size specified) {
    return concrete_size(image->intrinsic, specified, LAYOUT_DEFAULT_SIZE);
}

static scene_node *draw_svg(const layout_state *state, const dom_node *element, const layout_image *image,
                            geom_size size, geom_matrix to_user) {
    layout_source_retarget(image->source, image->fragment);
    layout_source_resize(image->source, (geom_size){size.width * to_user.a, size.height * to_user.d});
    layout_state inner = layout_outermost_state(image->source);
    inner.depth = state->depth + 1;
    inner.to_screen = geom_then(to_user, state->to_screen);
    if (!job_may_descend(state->job, inner.depth, dom_place(element)))
        return NULL;
    geom_rect area = {0, 0, size.width, size.height};
    const scene_node *layers[] = {layout_root_background(&inner, area),
                                  layout_root(&inner, &image->view, size)};
    if (!image->source->was_drawn)
        layout_warn_of_motion(image->source);
    image->source->was_drawn = true;
    scene_node *picture = scene_group(state->memory, layers, COUNT_OF(layers), NULL);
    return scene_crop(state->memory, picture, area);
}

/* An SVG without a size is laid out in the area, unless `keeps_size`. */
static layout_view view_of_image(const layout_image *image, geom_rect area, geom_aspect aspect,
                                 bool keeps_size) {
    geom_size size = {area.width, area.height};
    if (keeps_size || image->intrinsic.width > 0 || image->intrinsic.height > 0)
        size = concrete_size(image->intrinsic, (geom_size){-1, -1}, size);
    return (layout_view){true, {0, 0, size.width, size.height}, aspect, GEOM_IDENTITY};
}

static scene_node *fit_image(const layout_state *state, const dom_node *element, const css_style *style,
                             const layout_image *image, const layout_view *view, geom_rect area) {
    layout_fit fit;
    if (!layout_fit_view(view, area, &fit))
        return NULL;
    css_keyword quality = style->image_rendering;
    bool pixelated = quality == CSS_OPTIMIZESPEED || quality == CSS_PIXELATED || quality == CSS_CRISP_EDGES;
    scene_node *node = image->raster ? scene_image(state->memory, image->raster, pixelated)
                                     : draw_svg(state, element, image,
                                                (geom_size){view->box.width, view->box.height}, fit.to_outer);
    if (node && image->raster)
        node->image.cubic =
            element->tag == DOM_FE_IMAGE || quality == CSS_OPTIMIZEQUALITY || quality == CSS_HIGH_QUALITY;
    return scene_transform(node, fit.to_outer);
}

scene_node *layout_stretch_image(const layout_state *state, const dom_node *element, const css_style *style,
                                 const layout_image *image, geom_rect area) {
    layout_view view = view_of_image(image, area, (geom_aspect){.align = GEOM_ALIGN_NONE}, false);
    return fit_image(state, element, style, image, &view, area);
}

scene_node *layout_place_image(const layout_state *state, const dom_node *element, const css_style *style,
                               const layout_image *image, geom_rect area) {
    geom_aspect aspect = GEOM_DEFAULT_ASPECT;
    /* As in Chromium, an SVG without a size aligns itself in the area, unless the element says how. */
    bool says_how = layout_aspect_attribute(state, element, &aspect);
    layout_view view = view_of_image(image, area, aspect, says_how);
    scene_node *node = fit_image(state, element, style, image, &view, area);
    if (element->tag == DOM_IMAGE && style->effects->clip)
        return layout_clip_overflow(state, style, node, area);
    bool may_spill =
        element->tag == DOM_IMAGE && (style->overflow == CSS_VISIBLE || style->overflow == CSS_AUTO);
    return view.aspect.slice && !may_spill ? scene_crop(state->memory, node, area) : node;
}

static double specified_side(const layout_state *state, css_length length, css_axis axis) {
    return length.keyword ? -1 : number_max(layout_length(state, length, axis), 0);
}

scene_node *layout_image_body(const layout_state *state, const dom_node *element, const css_style *style) {
    const char *url = layout_href(state, element);
    layout_memo *memo = layout_memo_of(state, element); /* Spares hashing a data: URL for each instance. */
    if (!memo->resource.image && url && !scan_finished(scan_string(url)))
        memo->resource.image = layout_load_image(state, element, url);
    const layout_image *image = memo->resource.image;

    geom_size size = {specified_side(state, style->width, CSS_AXIS_X),
                      specified_side(state, style->height, CSS_AXIS_Y)};
    size = image ? layout_image_size(image, size)
                 : (geom_size){number_max(size.width, 0), number_max(size.height, 0)};
    geom_rect area = {layout_length(state, style->x, CSS_AXIS_X), layout_length(state, style->y, CSS_AXIS_Y),
                      size.width, size.height};
    bool is_drawn = image && style->visibility == CSS_VISIBLE;
    return layout_in_rectangle(state, element, style, area,
                               is_drawn ? layout_place_image(state, element, style, image, area) : NULL);
}
