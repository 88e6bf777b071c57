/* filter_reader.h: what the files that read a `filter` element share. */
#pragma once

#include "lib/layout/state.h"
#include "lib/scene/filter.h"

typedef struct { /* A result that `in` can name. */
    int index;
    geom_box subregion; /* Before the filter region cuts it. */
} layout_filter_result;

typedef struct {
    scene_filter_builder *graph;
    layout_state state; /* For the document that holds the primitives. */
    geom_box region;
    const geom_rect *units;           /* The bounding box, if primitiveUnits refers to it. */
    int source;                       /* What the filter before this one gave. */
    int source_graphic, source_alpha; /* 0 until first used. */
    map names;                        /* From `result` to a layout_filter_result. */
    layout_filter_result previous;
} layout_filter_reader;

/* ---- filter_attribute.c. An invalid attribute warns and counts as not given. ---- */

double layout_filter_number(const layout_filter_reader *reader, const dom_node *element, const char *name,
                            double fallback);
/* The same, within a range in which no kernel overflows. */
float layout_filter_float(const layout_filter_reader *reader, const dom_node *element, const char *name,
                          double fallback);
int layout_filter_keyword(const layout_filter_reader *reader, const dom_node *element, const char *name,
                          const char *words, int fallback);
/* A <number-optional-number>. */
geom_point layout_filter_pair(const layout_filter_reader *reader, const dom_node *element, const char *name,
                              double fallback);
/* The same, where a negative number warns and makes both 0. */
geom_point layout_filter_extents(const layout_filter_reader *reader, const dom_node *element,
                                 const char *name, double fallback);
/* A list of numbers, in `memory`; NULL, and a count of 0, if there are none. */
const float *layout_filter_list(const layout_filter_reader *reader, const dom_node *element, const char *name,
                                arena *memory, int *count);
/* Warns that a primitive's result is transparent, and returns false. */
bool layout_filter_in_error(const layout_filter_reader *reader, const dom_node *element, const char *advice);
/* A region or subregion as a box; no box if it has no area, with a warning if its size is negative. */
geom_box layout_filter_area(const layout_state *state, const dom_node *element, geom_rect rect);
/* From primitiveUnits to user space. */
geom_point layout_filter_vector(const layout_filter_reader *reader, geom_point vector);
scene_point3 layout_filter_position(const layout_filter_reader *reader, scene_point3 position);

/* ---- filter_primitive.c ---- */

/* Adds the primitives among the children of `filter`, each as the reader's `previous`. */
void layout_filter_read_primitives(layout_filter_reader *reader, const dom_node *filter);
bool layout_filter_has_primitives(const layout_state *state, const dom_node *filter);

/* ---- filter_input.c ---- */

/* What the attribute `name` ("in" or "in2") stands for. */
layout_filter_result layout_filter_input(layout_filter_reader *reader, const dom_node *element,
                                         const char *name);
/* Makes a primitive's result the previous one, and gives it the name that the element asks for. */
void layout_filter_keep_result(layout_filter_reader *reader, const dom_node *element,
                               layout_filter_result result);

/* ---- filter_color.c ---- */

void layout_filter_read_matrix(const layout_filter_reader *reader, const dom_node *element,
                               scene_primitive *primitive);
void layout_filter_read_transfer(const layout_filter_reader *reader, const dom_node *element,
                                 scene_primitive *primitive);
/* The matrix of a CSS function that only changes colours. */
scene_color_matrix layout_filter_function_matrix(const css_filter *function);

/* ---- filter_kernel.c. Each returns false, with a warning, if the primitive is in error. ---- */

bool layout_filter_read_convolution(const layout_filter_reader *reader, const dom_node *element,
                                    scene_primitive *primitive);
bool layout_filter_read_lighting(const layout_filter_reader *reader, const dom_node *element,
                                 scene_primitive *primitive);
