/* inline.h: joins inline boxes to the paragraphs that set them (CSS 2 §9.4.2, §10.8). */
#pragma once

#include "lib/layout/html/box.h"

/* Opens the span in the paragraph of `lines`. Only its first part has room at its start. */
void html_open_span(html_context *context, html_box *lines, html_box *span, bool is_first_part);
