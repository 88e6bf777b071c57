/* effects.h: clips and masks, which layout_effects() puts together. */
#pragma once

#include "lib/layout/coordinates/boxes.h"
#include "lib/layout/links.h"

typedef struct { /* What an effect is applied to. Its box is measured only if something asks. */
    const scene_node *content;
    geom_box bbox;
    bool knows_bbox;
} layout_subject;

geom_box layout_subject_box(const layout_state *state, layout_subject *subject);

/* The box that `kind` names. CSS boxes stand for SVG's as in CSS Masking 1 §5.1. */
geom_rect layout_reference_box(const layout_state *state, const dom_node *element, css_keyword kind,
                               layout_subject *subject);

/* The region of a mask or a filter: by default 10% more on each side than `bbox` or, if that is NULL, than
 * the viewport. */
geom_rect layout_effect_region(const layout_state *state, const layout_template *templates,
                               const geom_rect *bbox);

/* Each gives NULL if the property is `none` or refers to nothing that can be used. */
const scene_clip *layout_clip(const layout_state *state, const dom_node *element, const css_style *style,
                              layout_subject *subject);
const scene_mask *layout_mask(const layout_state *state, const dom_node *element, const css_style *style,
                              layout_subject *subject);
