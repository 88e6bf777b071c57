/* budget.h: holds a drawing to the limits on memory and on elements, if possible before they are made. */
#pragma once

#include "lib/layout/state.h"

/* Whether `copies` instances of an element, with all that its `use` elements bring in, can still fit.
 * It spends nothing, and fails the job if they cannot. */
bool layout_check_expansion(const layout_state *state, const dom_node *element, size_t copies);
/* Counts a decoded image or a parsed file against the limit on memory; false once that is passed. */
bool layout_hold(const layout_state *state, size_t bytes, const dom_node *element);
/* The bytes that can still be held. */
uint64_t layout_room(const layout_state *state);
