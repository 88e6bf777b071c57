/* internal.h: what stands behind the public handles, and how a public call begins and ends. */
#pragma once

#include "lib/layout/layout.h"
#include "lib/scene/pixels.h"
#include "render/api/reticle.h"
#include "text/engine.h"

/* A reticle_element is a dom_node, and a reticle_fonts is a text_fonts. */
static inline dom_node *api_node(const reticle_element *element) {
    return (dom_node *)element;
}
static inline text_fonts *api_fonts(const reticle_fonts *fonts) {
    return (text_fonts *)fonts;
}
/* A reticle_document is a dom_document. */
static inline dom_document *api_document(const reticle_document *document) {
    return (dom_document *)document;
}

struct reticle_picture {
    layout_result layout;
    pixel_area window; /* The part of the scene that the caller knows as the picture: `view.area`, or all. */
    reticle_picture_info info;
    geom_point dpi;
    double resolution; /* Of what a vector format needs as pixels. */
    const char *title; /* In the scene's memory; may be NULL. */
    const char *name;  /* The document's, copied; may be NULL. */
};

typedef struct { /* Must not move between api_begin() and api_end(). */
    job_context job;
    reticle_options options; /* The caller's, with every field present. */
} api_call;

/* `name` is the input's, for messages. */
void api_begin(api_call *call, const reticle_options *options, const char *name);
reticle_status api_end(api_call *call);
/* Fails the call for a wrong argument. Always returns false. */
bool api_refuse(api_call *call, const char *requirement);

/* api_begin(), api_refuse() and api_end() in one step. */
reticle_status api_refusal(const reticle_options *options, const char *requirement);

/* Each copies a caller's struct (may be NULL), with zeros for the fields that the caller's version lacks. */
reticle_options api_read_options(const reticle_options *given);
reticle_view api_read_view(const reticle_view *given);
reticle_encoding api_read_encoding(const reticle_encoding *given);

/* Each overwrites a caller's struct, as far as its `size` reaches. */
void api_write_options(reticle_options *given, reticle_options full);
void api_write_view(reticle_view *given, reticle_view full);
void api_write_encoding(reticle_encoding *given, reticle_encoding full);

/* A format's name or extension, in any case. */
bool api_parse_format(const char *name, reticle_format *out);

/* Who paints pixels in this call. */
const struct canvas_backend *api_backend(const api_call *call);
/* reticle_picture_write() for a vector format. */
void api_write_vectors(api_call *call, const reticle_picture *picture, const reticle_encoding *encoding,
                       reticle_write_fn *write, void *user);

#define API_LAST_DATE INT64_C(253402300799) /* The end of the year 9999. */
enum { API_DEFAULT_DPI = 96, API_DEFAULT_RESOLUTION = 300 };
/* By how much a view's resolution magnifies. */
double api_density(const reticle_view *view);
geom_point api_resolution(const reticle_view *view);

/* Lays a document out as reticle_picture_create() does; `placement` may be NULL. */
bool api_layout(api_call *call, const reticle_document *document, const reticle_view *view,
                const layout_placement *placement, layout_result *out);

/* The window that a view asks for, in the pixels of the scene that api_layout() made for it. */
pixel_area api_window_of(const reticle_view *view, const scene *drawing);

/* Turns a matrix that maps to scene pixels into one that maps to the pixels of the picture's window. */
static inline geom_matrix api_to_window(const reticle_picture *picture, geom_matrix to_scene) {
    return geom_then_translate(to_scene, -picture->window.x0, -picture->window.y0);
}

static inline reticle_matrix api_matrix(geom_matrix m) {
    return (reticle_matrix){m.a, m.b, m.c, m.d, m.e, m.f};
}
static inline reticle_rect api_rect(geom_rect r) {
    return (reticle_rect){r.x, r.y, r.width, r.height};
}
