/* Coordinate reference systems, world files and overlays. */
#include "lib/geo/ground.h"
#include "lib/geo/overlay.h"
#include "render/api/internal.h"

typedef struct {
    reticle_crs shown; /* First, so that the caller's pointer is this object's. */
    geo_crs crs;
    arena memory;
} crs_object;

static const geo_crs *crs_behind(const reticle_crs *crs) {
    return &((const crs_object *)crs)->crs;
}

static const reticle_identity *show_identity(arena *memory, const geo_identity *given) {
    reticle_identity identity = {given->name, given->code_space, given->code, given->edition, given->uri};
    return arena_copy(memory, &identity, 1, sizeof identity);
}

static const reticle_identity *show_if_named(arena *memory, const geo_identity *given) {
    return geo_is_named(given) ? show_identity(memory, given) : NULL;
}

static const reticle_axis *const *show_axes(arena *memory, const geo_system *system) {
    const reticle_axis **axes = ARENA_ARRAY(memory, const reticle_axis *, system->axis_count);
    for (size_t i = 0; axes && i < system->axis_count; i++) {
        reticle_axis axis = {system->axes[i].direction, show_if_named(memory, &system->axes[i].unit)};
        axes[i] = arena_copy(memory, &axis, 1, sizeof axis);
    }
    return axes;
}

static const reticle_projection *show_projection(arena *memory, const geo_projection *given) {
    const reticle_parameter **parameters =
        ARENA_ARRAY(memory, const reticle_parameter *, given->parameter_count);
    for (size_t i = 0; parameters && i < given->parameter_count; i++) {
        const geo_quantity *quantity = &given->parameters[i];
        reticle_parameter parameter = {show_identity(memory, &quantity->identity), quantity->value,
                                       show_if_named(memory, &quantity->unit)};
        parameters[i] = arena_copy(memory, &parameter, 1, sizeof parameter);
    }
    reticle_projection projection = {show_if_named(memory, &given->method),
                                     given->base ? show_identity(memory, &given->base->identity) : NULL,
                                     parameters, given->parameter_count};
    return arena_copy(memory, &projection, 1, sizeof projection);
}

static reticle_crs show_crs(arena *memory, const geo_crs *crs) {
    const geo_system *system = &crs->system;
    return (reticle_crs){
        .identity = show_identity(memory, &system->identity),
        .axes = show_axes(memory, system),
        .axis_count = system->axis_count,
        .projection = system->projection ? show_projection(memory, system->projection) : NULL,
        .transform = api_matrix(crs->to_user),
    };
}

reticle_status reticle_crs_create(const reticle_document *document, const reticle_options *options,
                                  reticle_crs **out) {
    if (out)
        *out = NULL;
    if (!document || !out)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, api_document(document)->name);
    crs_object found = {.memory.job = &call.job}, *object = NULL;
    if (geo_read_crs(&call.job, api_document(document), &found.memory, &found.crs)) {
        found.shown = show_crs(&found.memory, &found.crs);
        object = ARENA_NEW(&found.memory, crs_object);
    }
    found.memory.job = NULL;
    reticle_status status = api_end(&call);
    if (status != RETICLE_OK || !object) {
        arena_release(&found.memory);
        return status != RETICLE_OK ? status : RETICLE_ERROR_NOT_FOUND;
    }
    *object = found;
    *out = &object->shown;
    return RETICLE_OK;
}

void reticle_crs_free(reticle_crs *crs) {
    if (!crs)
        return;
    arena memory = ((crs_object *)crs)->memory; /* Copied: the object is allocated in this arena. */
    arena_release(&memory);
}

reticle_status reticle_crs_get_mapping(const reticle_crs *crs, const reticle_picture *picture,
                                       reticle_matrix *pixel_to_crs, reticle_matrix *crs_to_pixel) {
    if (!crs || !picture)
        return RETICLE_ERROR_ARGUMENT;
    geom_matrix forward = geom_then(crs_behind(crs)->to_user,
                                    api_to_window(picture, picture->layout.user_to_output)),
                backward;
    if (!geom_invert(forward, &backward))
        return RETICLE_ERROR_CRS;
    if (pixel_to_crs)
        *pixel_to_crs = api_matrix(backward);
    if (crs_to_pixel)
        *crs_to_pixel = api_matrix(forward);
    return RETICLE_OK;
}

reticle_status reticle_crs_georeference(const reticle_crs *crs, const reticle_picture *picture,
                                        const reticle_options *options, char **world_file, char **aux_xml) {
    if (world_file)
        *world_file = NULL;
    if (aux_xml)
        *aux_xml = NULL;
    if (!crs || !picture || !world_file || !aux_xml)
        return RETICLE_ERROR_ARGUMENT;
    api_call call;
    api_begin(&call, options, picture->name);
    geom_size pixels = {picture->window.x1 - picture->window.x0, picture->window.y1 - picture->window.y0};
    vector_bytes world = {0}, aux = {0};
    if (geo_georeference(&call.job, crs_behind(crs), api_to_window(picture, picture->layout.user_to_output),
                         pixels, &world, &aux)) {
        *world_file = budget_hand_over(world.items, world.count);
        *aux_xml = budget_hand_over(aux.items, aux.count);
    } else {
        VECTOR_RELEASE(&world);
        VECTOR_RELEASE(&aux);
    }
    return api_end(&call);
}

static void release_layer(void *layer) {
    layout_result_release(layer);
}

/* The base's scene takes over the layer, whether or not this succeeds. */
static void add_layer(job_context *job, layout_result *under, layout_result *layer, geo_overlay *overlay,
                      geom_rect region) {
    scene *base = &under->scene;
    arena *memory = &base->memory;
    memory->job = job;
    layout_result *kept = arena_copy(memory, layer, 1, sizeof *layer);
    if (!kept) {
        layout_result_release(layer);
    } else if (arena_adopt(memory, kept, release_layer)) {
        scene_node *warped = scene_wrap(memory, geo_overlay_warp(overlay, memory, kept->scene.root), NULL);
        warped = scene_transform(warped, geom_translation(region.x, region.y));
        if (!geom_box_contains(geom_box_of(under->frame),
                               (geom_box){0, 0, under->page.width, under->page.height}))
            warped = scene_crop(memory, warped, under->frame);
        const scene_node *both[] = {base->root, warped};
        const scene_node *root = scene_group(memory, both, COUNT_OF(both), NULL);
        if (job_ok(job))
            base->root = root;
    }
    memory->job = NULL;
}

/* The region to reproject an overlay for: the whole base map, so that every window gets the same pixels, or
 * only the picture's window if that map is empty or exceeds the pixel limit. */
static geom_rect overlaid_region(const job_context *job, const reticle_picture *picture) {
    geom_rect frame = picture->layout.frame;
    pixel_area window = picture->window;
    double pixels = frame.width * frame.height;
    return pixels > 0 && pixels <= (double)job->limits.pixels
               ? frame
               : geom_rect_of((geom_box){window.x0, window.y0, window.x1, window.y1});
}

static void draw_over(api_call *call, reticle_picture *picture, const geo_crs *base_crs,
                      const reticle_document *layer, const geo_crs *layer_crs, const reticle_view *view) {
    layout_result *base = &picture->layout;
    geom_rect region = overlaid_region(&call->job, picture);
    geom_size pixels = {region.width, region.height};
    geom_matrix user_to_region = geom_then_translate(base->user_to_output, -region.x, -region.y);
    geo_overlay overlay;
    if (geo_overlay_begin(&overlay, &call->job, layer_crs, base_crs, user_to_region, pixels)) {
        layout_placement placement = {overlay.user_to_draft, pixels, base->zoom};
        layout_result draft;
        if (api_layout(call, layer, view, &placement, &draft)) {
            if (draft.has_view_box)
                geo_overlay_check_view(&call->job, layer_crs, draft.view_box);
            add_layer(&call->job, base, &draft, &overlay, region);
        }
    }
    geo_overlay_end(&overlay);
}

reticle_status reticle_picture_overlay(reticle_picture *picture, const reticle_crs *crs,
                                       const reticle_document *layer, const reticle_view *view,
                                       const reticle_options *options) {
    if (!picture || !crs || !layer)
        return RETICLE_ERROR_ARGUMENT;
    const dom_document *document = api_document(layer);
    api_call call;
    api_begin(&call, options, document->name);
    arena scratch = {.job = &call.job};
    geo_crs layer_crs;
    if (geo_read_crs(&call.job, document, &scratch, &layer_crs))
        draw_over(&call, picture, crs_behind(crs), layer, &layer_crs, view);
    else
        job_fail(&call.job, JOB_ERROR_CRS, dom_place(document->root),
                 "the map declares no coordinate reference system (CRS); add one to its metadata");
    arena_release(&scratch);
    return api_end(&call);
}
