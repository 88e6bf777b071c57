/* state.h: the place in which an element is laid out, and the services that every part of layout, and the
 * text engine, draw on.
 *
 * A function that returns a node gives NULL when there is nothing, and also when the job has failed. The
 * caller may change the node that it gets, but not that node's children. */
#pragma once

#include "lib/geom/viewport.h"
#include "lib/scene/scene.h"
#include "lib/style/cascade.h"

typedef struct layout_context layout_context;
typedef struct layout_source layout_source;
typedef struct layout_context_element layout_context_element;

typedef struct { /* Passed down by pointer, and copied where something changes. */
    job_context *job;
    arena *memory;  /* The scene's. */
    arena *scratch; /* Dies when layout ends. */
    layout_context *context;
    layout_source *source; /* The document being read, which a link to another file changes. */
    css_cascade *cascade;  /* That document's. */
    const dom_access *access;
    const dom_node *shadow_root;                   /* For css_compute(). */
    const layout_context_element *context_element; /* What context-fill and context-stroke refer to. */
    const dom_node *only;    /* If set, children are skipped unless they are or hold this one. */
    geom_rect view_box;      /* What percentages measure. */
    geom_matrix to_viewport; /* From user space to the nearest viewport's. */
    geom_matrix to_screen;   /* From user space to CSS pixels. */
    size_t depth;            /* Of elements and references, for job_may_descend(). */
    bool in_clip;            /* Only geometry counts. */
    bool in_3d;              /* In a 3D rendering context, where vector effects do nothing. */
    bool only_measures;      /* Only a box is wanted of what is made here, and it will be made again. */
    bool is_recorded;        /* Elements here are the document's own, and are being measured. */
} layout_state;

/* Makes the state's user space one that `to_outer` maps to the present one. */
static inline void layout_enter_space(layout_state *state, geom_matrix to_outer) {
    state->to_viewport = geom_then(to_outer, state->to_viewport);
    state->to_screen = geom_then(to_outer, state->to_screen);
}

/* ---- Lengths and attributes. An invalid attribute warns and counts as not given. ---- */

double layout_length(const layout_state *state, css_length length, css_axis axis);
bool layout_length_attribute(const layout_state *state, const dom_node *element, const css_style *style,
                             const char *name, css_axis axis, css_length *out);
bool layout_number_attribute(const layout_state *state, const dom_node *element, const char *name,
                             double *out);
/* The value's position among `words`, which have a space between them, or `fallback`. */
int layout_keyword_attribute(const layout_state *state, const dom_node *element, const char *name,
                             const char *words, int fallback);
bool layout_view_box_attribute(const layout_state *state, const dom_node *element, geom_rect *out);
bool layout_aspect_attribute(const layout_state *state, const dom_node *element, geom_aspect *out);
void layout_warn_invalid(const layout_state *state, const dom_node *element, const char *name);
/* A length in user space; or, if `bbox` is not NULL, a fraction of that box's size (SVG 2 §8.11). */
double layout_length_in(const layout_state *state, css_length length, css_axis axis, const geom_rect *bbox);

#define LAYOUT_UNITS "userSpaceOnUse objectBoundingBox"
enum { LAYOUT_USER_UNITS, LAYOUT_BOX_UNITS };

static inline css_length layout_percent(double percent) {
    return (css_length){.percent = percent, .has_percent = true};
}

static inline image_color layout_color(const css_style *style, css_color color, double opacity) {
    color = css_used_color(style, color);
    return (image_color){color.red, color.green, color.blue, (float)(color.alpha * opacity)};
}

/* Whether systemLanguage and its kin let the element be drawn. */
bool layout_conditions_pass(const layout_state *state, const dom_node *element);
/* Charges work to the job's budget; false once the job has failed or must stop. */
bool layout_spend(const layout_state *state, budget_price price, size_t count, const dom_node *element);

/* ---- References ---- */

/* The element that `url` names, in this file or a linked one; NULL, with a warning, if there is none.
 * `*inner` becomes a state for reading it: its own document's, and one level deeper. It may be `state`. */
const dom_node *layout_follow(const layout_state *state, const dom_node *from, const char *url,
                              layout_state *inner);
/* Marks an element as being expanded until layout_leave(). False, with a warning, if that closes a cycle. */
bool layout_enter(const layout_state *state, const dom_node *element);
void layout_leave(const layout_state *state, const dom_node *element);

typedef struct layout_template layout_template;
struct layout_template {
    const dom_node *element;
    const layout_template *next;
};
/* A gradient, pattern or filter, and then those of its kind that it takes defaults from through `href`. */
const layout_template *layout_templates(const layout_state *state, const dom_node *element);
/* The state for reading an element that may belong to another file. */
layout_state layout_state_for(const layout_state *state, const dom_node *element);
/* The attribute readers, trying each template in turn. A length takes the units of its own element. */
bool layout_template_length(const layout_state *state, const layout_template *templates, const char *name,
                            css_axis axis, css_length *out);
int layout_template_keyword(const layout_state *state, const layout_template *templates, const char *name,
                            const char *words, int fallback);

/* ---- Content ---- */

/* Lays out any element as a child of one with the style `parent`: transform, effects and all. */
scene_node *layout_element(const layout_state *state, const dom_node *element, const css_style *parent);

/* A shape's outline in its own user space; NULL if the element is no shape. */
const geom_path *layout_shape_outline(const layout_state *state, const dom_node *element,
                                      const css_style *style);
/* The matrix of an element's transform properties; `content` (may be NULL) gives their reference box. */
geom_matrix layout_transform(const layout_state *state, const dom_node *element, const css_style *style,
                             const scene_node *content);

/* Fill and stroke for geometry in the state's user space whose object bounding box is `bbox`. In a clip it
 * is an opaque fill; where `visibility` hides it, it paints nothing. `path` (may be NULL) is what
 * `pathLength` measures. */
const scene_paint_style *layout_paint_style(const layout_state *state, const dom_node *element,
                                            const css_style *style, geom_box bbox, const geom_path *path);

/* Wraps `content` in the element's filter, clip, mask, opacity and blend mode, if it has any. `bbox` is
 * the object bounding box that they refer to; with NULL it is the content's. */
scene_node *layout_effects(const layout_state *state, const dom_node *element, const css_style *style,
                           scene_node *content, const geom_box *bbox);

/* Notes which node stands for an element that layout_element() does not see, such as a `tspan`. Only
 * needed where `state->is_recorded`. */
void layout_record(const layout_state *state, const dom_node *element, const scene_node *node);

/* A raster or SVG image, loaded once for each URL, whose text must last as long as the layout; NULL,
 * with a warning, if it cannot be. */
typedef struct layout_image layout_image;
const layout_image *layout_load_image(const layout_state *state, const dom_node *element, const char *url);
/* The default sizing algorithm (CSS Images 3 §4.3.1); a negative side of `specified` is auto. */
geom_size layout_image_size(const layout_image *image, geom_size specified);
/* The image stretched over `area`, as CSS and HTML do. */
scene_node *layout_stretch_image(const layout_state *state, const dom_node *element, const css_style *style,
                                 const layout_image *image, geom_rect area);
/* The image fitted into `area` by the element's preserveAspectRatio, and cut off there. */
scene_node *layout_place_image(const layout_state *state, const dom_node *element, const css_style *style,
                               const layout_image *image, geom_rect area);

/* An `svg` element that HTML has given the box `area`. */
scene_node *layout_embedded_svg(const layout_state *state, const dom_node *element, const css_style *style,
                                geom_rect area);
