/* references.h: the part of following links that only layout itself needs; frame.h has the rest. */
#pragma once

#include "lib/layout/frame.h"

/* As layout_follow(), but an element of another kind than `tag` warns and gives NULL too. */
const dom_node *layout_follow_to(const layout_frame *frame, const dom_node *from, const char *url,
                                 dom_tag tag, const char *tag_name, layout_frame *inner);

/* The matrix of the first template that has a transform. */
geom_matrix layout_template_transform(const layout_frame *frame, const layout_template *templates);
