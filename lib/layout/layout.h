/* layout.h: turns a document into a scene of a chosen size. */
#pragma once

#include "lib/layout/text_engine.h"

enum { LAYOUT_FARTHEST_PIXEL = 3 << 27 };
enum { LAYOUT_LONGEST_SIDE = 1 << 28 }; /* Of the output, so that a row's bytes fit an int. */

typedef struct {    /* Zero means not given. docs/coordinates.md has the rules. */
    geom_size size; /* The output's pixels. */
    bool keep_ratio;
    geom_point zoom;
    geom_size viewport;
    geom_size page;
    geom_point page_offset;
    geom_point origin; /* The point of the page that becomes the scene's top left. */
    bool is_windowed;  /* Only parts will be painted, so the scene may be of any size. It ends at
                          LAYOUT_FARTHEST_PIXEL. */
    bool is_unrounded; /* For paper: sizes are not rounded to whole pixels. */
    double density;    /* Magnifies everything, on top of any zoom. */
    bool crop_to_ink;  /* Before sizing. */
    const char *only;  /* The id of the one element to draw. */
    const char *view;  /* A fragment: a view's id or svgView(...). */
} layout_sizing;

typedef struct {                /* Places the drawing in another picture, instead of sizing it. */
    geom_matrix user_to_output; /* From the root's user space, inside its viewBox. */
    geom_size output;
    geom_point zoom;
} layout_placement;

typedef struct {
    layout_sizing sizing;
    const layout_placement *placement; /* May be NULL. */
    css_environment environment;       /* Layout sets its screen, zoom and font units. */
    const char *languages;             /* Tags with commas between them. */
    css_keyword vector_effect_host;    /* CSS_VIEWPORT or CSS_SCREEN; CSS_NO_KEYWORD for the default. */
    image_color background;
    bool measure; /* Keep what layout_measure() needs. */
    layout_text_engine *text;
} layout_request;

typedef struct { /* SVG 2 §8.12. Zero where there is none. */
    double width, height, ratio;
} layout_intrinsic;

typedef struct {
    scene scene;
    geom_size page;  /* The scene's size before it is rounded up. */
    geom_rect frame; /* Where the drawing lies in the scene: all of it, unless it is placed on a page. */
    layout_intrinsic intrinsic;
    bool has_view_box;
    geom_rect view_box;
    geom_matrix user_to_output; /* From the root's user space, inside its viewBox, to the scene's pixels. */
    geom_point zoom;            /* Output pixels in a CSS pixel. */
    struct layout_records *records;
} layout_result;

/* On failure `*out` needs no release. The result keeps no pointer into the document. */
bool layout_document(job_context *job, const dom_document *document, const layout_request *request,
                     layout_result *out);
void layout_result_release(layout_result *result);

/* Holds an output to the longest side and, unless it is only measured, to the limit on pixels. */
bool layout_check_size(job_context *job, geom_size output, bool is_painted);
/* A length rounded up to at least one pixel. Rounding noise adds none. */
double layout_whole_pixels(double length);

typedef struct {
    geom_rect object, stroke, decorated; /* In the element's user space (SVG 2 §8.10). */
    geom_matrix to_viewport, to_screen;
    geom_matrix to_output; /* With vector effects. */
    geom_rect ink;         /* In output pixels. */
} layout_geometry;

/* False if the element has no box, or the job failed. Fills a cache, so one thread at a time. */
bool layout_measure(job_context *job, layout_result *result, const dom_node *element, bool clipped,
                    layout_geometry *out);
