/* export.h: puts parts of a scene in the terms that simpler formats have. */
#pragma once

#include "lib/scene/scene.h"

/* Gives `add` stops from 0 to 1 that show the gradient when each channel is mixed along a straight line in
 * sRGB. `shown` is the part of its space that is painted.
 * With `splits_fades`, a stretch whose alpha changes is cut up too, for a caller that multiplies colour
 * by alpha. */
void scene_plain_stops(const scene_gradient *gradient, geom_box shown, bool splits_fades,
                       void (*add)(void *user, scene_stop stop), void *user);

/* The box around the nodes that blend with a group's backdrop by one of `modes`, which has a bit for each. */
geom_box scene_blending_box(job_context *job, const scene_node *group, geom_matrix matrix, uint32_t modes,
                            size_t depth);

/* A group's link if it is to the web or to mail, trimmed; otherwise empty. Any other scheme could run a
 * script or open a file on the reader's computer. */
scan_cursor scene_safe_link(const scene_node *node);
