/* track.h: the path that a `textPath` follows (SVG 2 §11.8). */
#pragma once

#include "text/context.h"

typedef struct text_track text_track;

/* NULL, with a warning, if the element has no path. It lives as long as the engine. */
const text_track *text_track_of(text_engine *engine, const layout_state *state, const dom_node *element,
                                const css_style *style);

/* The matrix whose origin lies `distance` past the start offset, and whose x axis is the tangent there. False
 * if that is off the path. On a closed path, text may wrap round once; `anchor` is the fraction of that loop
 * that lies before the start offset. */
bool text_track_locate(const text_track *track, double distance, double anchor, geom_matrix *out);
geom_point text_track_end(const text_track *track);

/* The outline of the shape that `url` names, with its own transform; NULL, with a warning, if there is
 * none. */
const geom_path *text_linked_outline(text_engine *engine, const layout_state *state, const dom_node *from,
                                     const char *url, const dom_node **shape);
/* The same for the element itself, without the warning. */
const geom_path *text_shape_outline(text_engine *engine, const layout_state *state, const dom_node *shape);
