/* budget.h: charges layout's work to the job. See also layout_spend(). */
#pragma once

#include "lib/layout/state.h"

/* Each is false once the job has failed or must stop. */
bool layout_charge(const layout_state *state, budget_work work, const dom_node *element);
bool layout_count_element(const layout_state *state, const dom_node *element);

/* Takes back all that was charged, for a layout that only measured. */
void layout_refund(const layout_state *state);

/* Refuses at once if `copies` of the element would expand past the limit, so that a file of nested `use`
 * elements costs no time. Charges nothing. */
bool layout_check_expansion(const layout_state *state, const dom_node *element, size_t copies);
