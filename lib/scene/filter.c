#include "lib/scene/filter.h"

geom_box scene_filter_bounds(const scene_filter *filter, geom_box source) {
    for (; filter; filter = filter->next)
        source = filter->region;
    return source;
}
