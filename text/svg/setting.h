/* setting.h: the SVG-specific state for laying out one text element, and the stages of that layout.
 *
 * Positions are in line space, where x runs along the line. For vertical text it is a quarter turn from user
 * space. */
#pragma once

#include "text/shaping/content.h"
#include "text/svg/track.h"

typedef struct {
    css_keyword baseline;    /* The one that lies on the current text position. */
    double drop;             /* From there down to the alphabetic baseline. */
    const text_track *track; /* Of the `textPath` that it is or is in; or NULL. */
} svg_span;

typedef struct {   /* What the lists of `x`, `y`, `dx`, `dy` and `rotate` give one character. */
    geom_point at; /* NaN where there is no value. */
    geom_point shift;
    double degrees;
} svg_offset;

typedef struct {
    text_paragraph *paragraph;
    const layout_state *state;
    VECTOR(svg_span) spans;     /* One for each of the paragraph's. */
    VECTOR(svg_offset) offsets; /* One for each character. */
} svg_setting;

static inline geom_matrix svg_line_space(const text_paragraph *paragraph) {
    return paragraph->turn ? (geom_matrix){0, paragraph->turn, -paragraph->turn, 0, 0, 0} : GEOM_IDENTITY;
}
static inline geom_point svg_to_line_space(const text_paragraph *paragraph, geom_point user) {
    return paragraph->turn ? geom_times((geom_point){user.y, -user.x}, paragraph->turn) : user;
}
/* The one against which a percentage along the line is measured. */
static inline css_axis svg_line_axis(const text_paragraph *paragraph) {
    return paragraph->turn ? CSS_AXIS_Y : CSS_AXIS_X;
}
/* The share of a length that `text-anchor` puts on the left of the text's position. */
static inline double svg_share_on_left(css_keyword anchor, bool is_right_to_left) {
    return anchor == CSS_MIDDLE ? 0.5 : (anchor == CSS_END) != is_right_to_left;
}

/* collect.c: adds the element's content to the paragraph. */
bool svg_collect(svg_setting *setting);
/* offsets.c: reads the lists, and marks where chunks start. Comes before shaping. */
bool svg_read_offsets(svg_setting *setting);
/* length.c: applies `textLength` to the clusters' spacing, or to the x scale of their matrices. */
bool svg_fit_lengths(svg_setting *setting);
/* place.c: gives each cluster its matrix in user space. */
bool svg_place(svg_setting *setting);

/* wrap.c: whether lines are to be broken automatically. */
bool svg_wraps(const svg_setting *setting);
/* Places the clusters in lines, and gives the matrix from those to user space. */
bool svg_wrap(svg_setting *setting, geom_matrix *to_user);
