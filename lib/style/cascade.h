/* cascade.h: gives each element its computed style. One thread at a time; make one for each layout. */
#pragma once

#include "lib/dom/links/resource.h"
#include "lib/style/properties.h"

typedef struct {
    double x_height, zero_advance, cap_height; /* In pixels: `ex`, `ch` and `cap`. */
} css_font_units;

typedef struct {      /* What styles depend on outside the document. Its pointers must outlive the cascade. */
    geom_size screen; /* For `vw`, `vh` and media queries. */
    geom_point dpi;
    double zoom; /* Device pixels in a CSS pixel, for resolution queries. */
    bool prefers_dark;
    const css_color *current_color; /* What the topmost element inherits as `color`; NULL for black. */
    const char *user_sheet;         /* May be NULL. */
    const char *user_sheet_name;    /* For messages; may be NULL. */
    const char *target_id;          /* Of the element that is `:target`; may be NULL. */
    const dom_access *access;
    /* Is asked only when a font-relative unit needs it. If it is NULL or fails, and in the root's own
     * width and height, `ex` and `ch` are half an `em`. */
    bool (*font_units)(void *user, const css_text *text, css_font_units *out);
    void *user;
} css_environment;

typedef struct css_cascade css_cascade;

/* Reads all the document's style sheets. NULL on failure. */
css_cascade *css_cascade_create(job_context *job, const dom_document *document,
                                const css_environment *environment);
void css_cascade_free(css_cascade *cascade);
/* Changes the screen. Styles computed before stay readable, but are out of date. */
void css_cascade_resize(css_cascade *cascade, geom_size screen);
/* Changes `:target`. Returns whether that puts styles computed before out of date. */
bool css_cascade_retarget(css_cascade *cascade, const char *id);

/* Computes an element's style, inheriting from `parent` (NULL: from nothing). An invalid value warns and
 * counts as not given. In an instance, `shadow_root` is the element that `use` points to, above which
 * selectors see nothing; otherwise it is NULL. Without memory it fails the job, yet fills `*out` validly. */
void css_compute(css_cascade *cascade, const dom_node *element, const css_style *parent,
                 const dom_node *shadow_root, css_style *out);

typedef enum { /* The element itself, or one of its pseudo-elements. */
               CSS_NO_PSEUDO_ELEMENT,
               CSS_PSEUDO_BEFORE,
               CSS_PSEUDO_AFTER,
               CSS_PSEUDO_UNSUPPORTED, /* Would change the picture. */
               CSS_PSEUDO_KINDS
} css_pseudo_element;
/* Computes the style of ::before or ::after. False if it generates no box. */
bool css_compute_pseudo_element(css_cascade *cascade, const dom_node *element,
                                css_pseudo_element pseudo_element, const css_style *parent,
                                const dom_node *shadow_root, css_style *out);

/* The style of a box that has no element: what it inherits from `parent`, and initial values. */
void css_inherit(const css_style *parent, css_style *out);

/* The style of an element where it stands in the document, remembered. Never NULL. */
const css_style *css_style_of(css_cascade *cascade, const dom_node *element);

/* Whether the root's `width` or `height` (by `axis`) measures the screen, as `vw` does. */
bool css_root_size_follows_screen(css_cascade *cascade, css_axis axis);

/* Reads one length, percentage or calc() of an attribute that is not a property; a bare number is in
 * pixels. Leaves the cursor after it, so that lists can be read. Does not warn. */
bool css_scan_length(css_cascade *cascade, const css_style *style, css_axis axis, scan_cursor *cursor,
                     css_length *out);

const css_font_face *css_font_faces(const css_cascade *cascade, size_t *count);
/* Whether an element computed so far asks for @keyframes, which are not played. */
bool css_has_animation(const css_cascade *cascade);

/* Parses a colour outside any document. */
bool css_parse_color_text(const char *text, css_color *out);
