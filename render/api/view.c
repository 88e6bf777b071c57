/* view.c: turns a caller's view and options into a request for layout. */
#include "render/api/internal.h"

struct reticle_reply {
    arena *memory;
    dom_resource *resource;
    bool is_set;
};

reticle_status reticle_reply_set(reticle_reply *reply, const void *data, size_t length) {
    if (!reply || (!data && length > 0))
        return RETICLE_ERROR_ARGUMENT;
    const char *copy = arena_string(reply->memory, data ? data : "", length);
    if (!copy)
        return RETICLE_ERROR_MEMORY;
    reply->resource->data = (const unsigned char *)copy;
    reply->resource->length = length;
    reply->is_set = true;
    return RETICLE_OK;
}

static dom_resolution ask_resolver(void *user, const char *url, const char *base, arena *memory,
                                   dom_resource *out) {
    const reticle_options *options = user;
    reticle_reply reply = {memory, out, false};
    reticle_resolution answer = options->resolve(options->user, url, base, &reply);
    if (answer == RETICLE_RESOLVE_DEFAULT)
        return DOM_RESOLVE_BY_DEFAULT;
    return answer == RETICLE_RESOLVE_DONE && reply.is_set ? DOM_RESOLVED : DOM_RESOLVE_REFUSED;
}

/* NULL if no linked file may be read. */
static const char *resources_folder(const reticle_options *options, const char *location, arena *memory) {
    if (options->flags & RETICLE_NO_RESOURCES)
        return NULL;
    if (options->resources_dir || !location)
        return options->resources_dir;
    const char *slash = strrchr(location, '/');
    return slash ? arena_string(memory, location, slash == location ? 1 : (size_t)(slash - location)) : ".";
}

static bool is_color(const reticle_color *color) {
    return !color || !(isnan(color->red) || isnan(color->green) || isnan(color->blue) || isnan(color->alpha));
}

static bool is_valid(const reticle_view *view) {
    const double sizes[] = {view->width,          view->height,          view->zoom_x,     view->zoom_y,
                            view->viewport_width, view->viewport_height, view->dpi_x,      view->dpi_y,
                            view->page_width,     view->page_height,     view->area.width, view->area.height,
                            view->resolution};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        if (!isfinite(sizes[i]) || sizes[i] < 0)
            return false;
    return is_color(&view->background) && is_color(view->current_color) &&
           isfinite(view->left + view->top + view->area.x + view->area.y) &&
           (view->viewport_width > 0) == (view->viewport_height > 0) &&
           (view->area.width > 0) == (view->area.height > 0) &&
           (unsigned)view->vector_effect_host <= RETICLE_HOST_SCREEN;
}

/* The scene pixel at which `view.area` starts. Window coordinates must be whole and fit an int, so layout
 * translates the drawing by the remainder: a fraction of a pixel, plus a large offset for a very distant
 * area. */
static double window_start(double at) {
    const double near = 0x1p26;
    return fabs(at) < 2 * near ? ceil(at) : near + fmod(ceil(at), near) * (at > 0);
}

pixel_area api_window_of(const reticle_view *view, const scene *drawing) {
    if (!(view->area.width > 0))
        return (pixel_area){0, 0, drawing->width, drawing->height};
    int x = (int)window_start(view->area.x), y = (int)window_start(view->area.y);
    return (pixel_area){x, y, x + (int)layout_whole_pixels(view->area.width),
                        y + (int)layout_whole_pixels(view->area.height)};
}

static bool check_area(job_context *job, const reticle_view *view) {
    geom_size size = {layout_whole_pixels(view->area.width), layout_whole_pixels(view->area.height)};
    return !(view->area.width > 0) ||
           layout_check_size(job, size, !(view->flags & (RETICLE_MEASURE | RETICLE_FOR_PAPER)));
}

static layout_sizing sizing_of(const reticle_view *view) {
    geom_point corner = {view->area.x, view->area.y},
               start = {window_start(corner.x), window_start(corner.y)};
    if (!(view->area.width > 0))
        start = (geom_point){0, 0};
    return (layout_sizing){.size = {view->width, view->height},
                           .keep_ratio = view->flags & RETICLE_KEEP_ASPECT_RATIO,
                           .zoom = {view->zoom_x, view->zoom_y},
                           .viewport = {view->viewport_width, view->viewport_height},
                           .page = {view->page_width, view->page_height},
                           .page_offset = {view->left, view->top},
                           .origin = geom_subtract(corner, start),
                           .is_windowed = view->area.width > 0 || view->flags & RETICLE_WINDOWED,
                           .is_unrounded = view->flags & RETICLE_FOR_PAPER,
                           .density = api_density(view),
                           .crop_to_ink = view->flags & RETICLE_CROP_TO_INK,
                           .only = view->element_id,
                           .view = view->fragment && view->fragment[0] ? view->fragment : NULL};
}

static float channel(float value) {
    return (float)number_clamp(value, 0, 1);
}

static image_color color_of(reticle_color color) {
    return (image_color){channel(color.red), channel(color.green), channel(color.blue), channel(color.alpha)};
}

geom_point api_resolution(const reticle_view *view) {
    return (geom_point){view->dpi_x > 0 ? view->dpi_x : API_DEFAULT_DPI,
                        view->dpi_y > 0 ? view->dpi_y : API_DEFAULT_DPI};
}

double api_density(const reticle_view *view) {
    return view->resolution > 0 && !(view->flags & RETICLE_FOR_PAPER)
               ? view->resolution / api_resolution(view).x
               : 1;
}

bool api_layout(api_call *call, const reticle_document *document, const reticle_view *given,
                const layout_placement *placement, layout_result *out) {
    static const css_keyword hosts[] = {CSS_NO_KEYWORD, CSS_VIEWPORT, CSS_SCREEN};
    reticle_view view = api_read_view(given);
    if (!is_valid(&view))
        return api_refuse(call,
                          "a view's numbers must be finite, its sizes not negative, and pairs complete");

    if (!placement && !check_area(&call->job, &view))
        return false;
    arena scratch = {.job = &call->job};
    const dom_document *dom = api_document(document);
    dom_access access = {.folder = resources_folder(&call->options, dom->location, &scratch),
                         .resolve = call->options.resolve ? ask_resolver : NULL,
                         .user = &call->options};
    image_color ink = color_of(view.current_color ? *view.current_color : (reticle_color){.alpha = 1});
    css_color current_color = {ink.red, ink.green, ink.blue, ink.alpha, false};
    layout_request request = {
        .sizing = sizing_of(placement ? &(reticle_view){.size = 0} : &view),
        .placement = placement,
        .environment = {.dpi = api_resolution(&view),
                        .prefers_dark = view.flags & RETICLE_DARK,
                        .current_color = view.current_color ? &current_color : NULL,
                        .user_sheet = view.stylesheet,
                        .user_sheet_name = view.stylesheet_name,
                        .access = &access},
        .languages = view.languages,
        .vector_effect_host = hosts[view.vector_effect_host],
        .background = color_of(view.background),
        .measure = view.flags & RETICLE_MEASURE,
        .text = text_engine_create(&call->job, api_fonts(call->options.fonts)),
    };
    bool is_laid_out = request.text && layout_document(&call->job, dom, &request, out);
    if (request.text)
        text_engine_free(request.text);
    arena_release(&scratch);
    return is_laid_out;
}
