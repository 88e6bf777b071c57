/* filter.h: a resolved filter graph (Filter Effects 1). */
#pragma once

#include "lib/scene/scene.h"

struct scene_filter {
    geom_box region;          /* In the group's own space. */
    const scene_filter *next; /* The filter that takes this one's result, or NULL. */
};

/* Where a list of filters can leave ink, given where its source has some. */
geom_box scene_filter_bounds(const scene_filter *filter, geom_box source);
