/* transform.h: what stands behind the transform handles (SVG 2 §8.14.1 to §8.14.3). */
#pragma once

#include "lib/base/vector.h"
#include "lib/geom/transform.h"
#include "render/api/internal.h"

/* Nothing is animated, so a base value and its animated value are two handles on one object. */
struct reticle_transform {
    struct api_item *item;
    bool is_read_only;
};
struct reticle_transform_list {
    struct api_reflection *reflection;
    bool is_read_only;
};

typedef struct api_item {
    reticle_transform handles[2]; /* By reticle_value_kind. */
    geom_transform value;
    struct api_reflection *owner; /* NULL while it is detached. */
} api_item;

typedef VECTOR(api_item *) api_items;

typedef struct api_reflection {        /* An element's transform attribute, parsed. */
    reticle_transform_list handles[2]; /* By reticle_value_kind. */
    dom_node *element;
    api_items items;
} api_reflection;

/* On the heap; NULL without memory. */
api_item *api_item_create(geom_transform value, api_reflection *owner);
/* matrix(), or matrix3d() where that is needed. False if a number is not finite. */
bool api_transform_of_matrix(const geom_matrix4 *matrix, geom_transform *out);

/* Writes the attribute from the items. */
reticle_status api_reflection_write(const api_reflection *reflection);
/* Sets an attribute. If a transform list reflects it, that list is rebuilt. */
reticle_status api_set_attribute(dom_node *element, dom_namespace space, const char *local,
                                 const char *value);
/* The element's reflection, made at its first use; NULL without memory. */
api_reflection *api_reflection_of(dom_node *element);
