/* position.h: places positioned boxes (CSS Position 3). */
#pragma once

#include "lib/layout/html/box.h"

/* How far `position: relative` moves a box whose percentages measure `base`. */
geom_point html_relative_offset(const css_box *style, geom_size base);
/* Lays out and places a box out of flow. `block` is its containing block, in its parent's border box. */
void html_place_absolute(html_context *context, const html_box *parent, html_box *box, geom_rect block);
