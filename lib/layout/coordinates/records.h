/* records.h: keeps each element's node and matrices, for layout_measure(). */
#pragma once

#include "lib/layout/state.h"

typedef struct layout_records layout_records;

/* They live and die with `memory`. NULL on failure. */
layout_records *layout_records_create(arena *memory, const dom_document *document,
                                      geom_matrix screen_to_output);

/* Corrects what layout_record() noted: `state` is the parent's, and `to_parent` has no vector effect. */
void layout_record_matrices(const layout_state *state, const dom_node *element, geom_matrix to_parent);
