/* inline.h: joins inline boxes to the paragraphs that set them (CSS 2 §9.4.2, §10.8). */
#pragma once

#include "lib/layout/html/box.h"

/* Opens the span in the paragraph of `lines`. If the inline element is split, only the first fragment gets
 * the starting margin, border and padding. */
void html_open_span(html_context *context, html_box *lines, html_box *span, bool is_first_part);
