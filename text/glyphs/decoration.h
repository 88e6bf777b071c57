/* decoration.h: the outlines of underlines, overlines and lines through text. */
#pragma once

#include "text/shaping/content.h"

/* One kind of line along placed clusters of one span, in the scene's memory. NULL if there is none. */
const geom_path *text_decoration_outline(const text_paragraph *paragraph, uint32_t first, uint32_t end,
                                         int kind, geom_matrix to_user);
