/* sizing.h: from a drawing's natural size and the caller's wishes to the output's pixels. */
#pragma once

#include "lib/layout/layout.h"

typedef struct {
    geom_size picture; /* The whole drawing, in whole pixels. */
    geom_size screen;  /* The same in CSS pixels. */
    geom_point zoom;
    geom_size canvas;  /* What is painted: the picture, the page or a window of either. */
    geom_point offset; /* Of the picture on the canvas. */
} layout_output;

/* docs/coordinates.md has the rules. */
layout_output layout_size_output(const layout_sizing *sizing, geom_size natural);
