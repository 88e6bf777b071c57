/* picture.c: makes pictures, and answers questions about them. */
#include "lib/base/utf8.h"
#include "render/api/internal.h"

static reticle_picture_info info_of(const reticle_picture *picture) {
    const layout_result *layout = &picture->layout;
    return (reticle_picture_info){.width = (uint32_t)(picture->window.x1 - picture->window.x0),
                                  .height = (uint32_t)(picture->window.y1 - picture->window.y0),
                                  .intrinsic_width = layout->intrinsic.width,
                                  .intrinsic_height = layout->intrinsic.height,
                                  .intrinsic_ratio = layout->intrinsic.ratio,
                                  .has_view_box = layout->has_view_box,
                                  .view_box = api_rect(layout->view_box),
                                  .user_to_pixel =
                                      api_matrix(api_to_window(picture, layout->user_to_output))};
}

/* The root's title on one line, without the characters that cairo refuses; NULL if there is none. */
static const char *copy_title(job_context *job, const dom_document *document, arena *memory) {
    const dom_node *title = dom_element_from(document->root->first_child);
    while (title && title->tag != DOM_TITLE)
        title = dom_element_from(title->next);
    memory->job = job;
    char *text = title ? (char *)dom_text_content(memory, title) : NULL, *end = text;
    memory->job = NULL;
    for (scan_cursor rest = scan_trim(scan_string(text ? text : "")); rest.at < rest.end;) {
        uint32_t code;
        utf8_next(&rest, &code);
        if (code > ' ' && !utf8_is_noncharacter(code))
            end += utf8_encode(code, end);
        else if (end > text && end[-1] != ' ')
            *end++ = ' ';
    }
    if (end == text)
        return NULL;
    *end = '\0';
    return text;
}

static reticle_picture *create(api_call *call, const reticle_document *document, const reticle_view *given) {
    const char *name = api_document(document)->name;
    size_t name_size = name ? strlen(name) + 1 : 0;
    reticle_picture *picture = calloc(1, sizeof *picture + name_size);
    if (!picture) {
        job_out_of_memory(&call->job);
        return NULL;
    }
    if (!api_layout(call, document, given, NULL, &picture->layout)) {
        free(picture);
        return NULL;
    }
    reticle_view view = api_read_view(given);
    picture->dpi = geom_times(api_resolution(&view), api_density(&view));
    picture->resolution = view.resolution > 0 ? view.resolution : API_DEFAULT_RESOLUTION;
    picture->title = copy_title(&call->job, api_document(document), &picture->layout.scene.memory);
    picture->window = api_window_of(&view, &picture->layout.scene);
    picture->info = info_of(picture);
    picture->name = name ? memcpy(picture + 1, name, name_size) : NULL;
    if (job_ok(&call->job))
        return picture;
    reticle_picture_free(picture);
    return NULL;
}

reticle_status reticle_picture_create(const reticle_document *document, const reticle_view *view,
                                      const reticle_options *options, reticle_picture **out) {
    api_call call;
    api_begin(&call, options, document ? api_document(document)->name : NULL);
    if (out)
        *out = NULL;
    if (out && document)
        *out = create(&call, document, view);
    else
        api_refuse(&call, "`document` and `out` must not be NULL");
    return api_end(&call);
}

void reticle_picture_free(reticle_picture *picture) {
    if (picture)
        layout_result_release(&picture->layout);
    free(picture);
}

const reticle_picture_info *reticle_picture_get_info(const reticle_picture *picture) {
    return picture ? &picture->info : NULL;
}

reticle_status reticle_picture_measure(reticle_picture *picture, const reticle_element *element,
                                       uint32_t flags, const reticle_options *options,
                                       reticle_geometry *geometry) {
    api_call call;
    api_begin(&call, options, picture ? picture->name : NULL);
    layout_geometry found;
    if (!picture || !element || !geometry || geometry->size < sizeof geometry->size) {
        api_refuse(&call, "`picture`, `element` and `geometry` must not be NULL, and its size must be set");
        return api_end(&call);
    }
    if (!layout_measure(&call.job, &picture->layout, api_node(element), flags & RETICLE_CLIPPED, &found)) {
        reticle_status status = api_end(&call);
        return status == RETICLE_OK ? RETICLE_ERROR_NOT_FOUND : status;
    }
    if (found.ink.x != 0 || found.ink.y != 0 || found.ink.width > 0 ||
        found.ink.height > 0) { /* An all-zero box means that nothing is painted. */
        found.ink.x -= picture->window.x0;
        found.ink.y -= picture->window.y0;
    }
    reticle_geometry full = {.size = geometry->size,
                             .bbox = api_rect(found.object),
                             .stroke_bbox = api_rect(found.stroke),
                             .decorated_bbox = api_rect(found.decorated),
                             .ctm = api_matrix(found.to_viewport),
                             .screen_ctm = api_matrix(found.to_screen),
                             .paint_matrix = api_matrix(api_to_window(picture, found.to_output)),
                             .pixel_bounds = api_rect(found.ink)};
    memcpy(geometry, &full, full.size < sizeof full ? full.size : sizeof full);
    return api_end(&call);
}
