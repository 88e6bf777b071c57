/* budget.h: holds a drawing to the limit on elements, if possible before they are made. */
#pragma once

#include "lib/layout/frame.h"

/* Whether `copies` instances of an element, with all that its `use` elements bring in, can still fit.
 * It spends nothing, and fails the job if they cannot. */
bool layout_foresee(const layout_frame *frame, const dom_node *element, size_t copies);
