/* text.h: sets `text` and `flowRoot` elements (SVG 2 §11). */
#pragma once

#include "lib/layout/text_engine.h"

scene_node *text_set_svg(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                         const css_style *style);
