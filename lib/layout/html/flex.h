/* flex.h: what flexible boxes decide besides their layout. */
#pragma once

#include "lib/layout/html/box.h"

/* Sorts a flex container's children by `order` (CSS Flexbox 1 §5.4). */
void html_order_items(html_context *context, html_box *container);
/* Where a sized box would be as the only item in the container's `content` (§4.1). */
geom_point html_place_as_sole_item(html_context *context, const html_box *container, html_box *box,
                                   geom_rect content);
