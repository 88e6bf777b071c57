/* viewport.h: viewBox, preserveAspectRatio, and the one transform that they make (SVG 2 §8.2). */
#pragma once

#include "lib/base/scan.h"
#include "lib/geom/matrix.h"

typedef enum {
    GEOM_ALIGN_NONE,
    GEOM_XMIN_YMIN,
    GEOM_XMID_YMIN,
    GEOM_XMAX_YMIN,
    GEOM_XMIN_YMID,
    GEOM_XMID_YMID,
    GEOM_XMAX_YMID,
    GEOM_XMIN_YMAX,
    GEOM_XMID_YMAX,
    GEOM_XMAX_YMAX,
} geom_align;
#define GEOM_ALIGN_NAMES \
    "none xMinYMin xMidYMin xMaxYMin xMinYMid xMidYMid xMaxYMid xMinYMax xMidYMax xMaxYMax"

typedef struct {
    geom_align align;
    bool slice;
} geom_aspect;
#define GEOM_DEFAULT_ASPECT ((geom_aspect){GEOM_XMID_YMID, false})

/* Each returns false, and leaves `*out` alone, if the text is invalid. A negative size is invalid. */
bool geom_parse_view_box(scan_cursor text, geom_rect *out);
bool geom_parse_aspect(scan_cursor text, geom_aspect *out);

/* `view_box` must have an area. */
geom_matrix geom_fit_view_box(geom_rect view_box, geom_rect viewport, geom_aspect aspect);
