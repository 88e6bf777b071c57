/* sharing.h: lays out once what is drawn many times alike: instances, markers, patterns, clips and masks. */
#pragma once

#include "lib/layout/state.h"

typedef scene_node *layout_maker(const layout_state *state, const dom_node *element, const css_style *style);

/* Gives what `make` gives, or a copy of the top node that it gave before for the same element in equal
 * circumstances. A copy counts against the element limit like its original. */
scene_node *layout_shared(const layout_state *state, const dom_node *element, const css_style *style,
                          layout_maker *make);
