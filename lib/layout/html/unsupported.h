/* unsupported.h: warns of HTML that a browser would draw in another way. */
#pragma once

#include "lib/layout/html/box.h"

/* For each element that is displayed, before it is added to `container`. */
void html_check_element(const html_context *context, const dom_node *element, const css_style *style,
                        const html_box *container);
void html_check_inline(const html_context *context, const dom_node *element, const css_style *style);
/* For each box, once it knows what is around it and before it. */
void html_check_box(const html_context *context, const html_box *box);
