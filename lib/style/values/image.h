/* image.h: computed images and gradients, and the layers of a background or a mask that they make. */
#pragma once

#include "lib/style/values/color_space.h"

typedef struct {
    css_color color;
    css_length position; /* CSS_AUTO if not given. An angle is a percentage of the turn. */
    bool is_hint;        /* Has no colour: it says where its neighbours mix half and half. */
} css_stop;

typedef struct { /* CSS Images 4 §3. */
    enum { CSS_IMAGE_URL, CSS_IMAGE_LINEAR, CSS_IMAGE_RADIAL, CSS_IMAGE_CONIC } kind;
    const char *url; /* NULL in a layer that is `none`. */
    bool repeats, is_circle;
    double angle;      /* In degrees, clockwise from up. */
    geom_point corner; /* For "to top left" and its kin, each -1 or 1, in place of the angle; else zero. */
    css_position centre;
    css_position radii; /* `x` may be CSS_CLOSEST_SIDE or its kin, for both. */
    css_mixing mixing;
    const css_stop *stops; /* The first and the last have colours. */
    size_t stop_count;
} css_image;

typedef struct {
    const css_image *items; /* Topmost first. */
    size_t count;
} css_image_list;

typedef struct {
    css_keyword x, y; /* CSS_REPEAT, CSS_NO_REPEAT, CSS_ROUND or CSS_SPACE. */
} css_repeat;

/* These lists have a value for each layer. An initial one is empty. */
typedef struct {
    const css_position *items;
    size_t count;
} css_position_list;
typedef struct {
    const css_repeat *items;
    size_t count;
} css_repeat_list;
typedef struct {
    const css_keyword *items;
    size_t count;
} css_keyword_list;

/* A list that is too short repeats (CSS Backgrounds 3 §2.1). */
static inline css_keyword css_layer_keyword(css_keyword_list list, size_t index, css_keyword initial) {
    return list.count ? list.items[index % list.count] : initial;
}

typedef struct {
    const css_image *image;
    css_position position, size;
    css_repeat repeat;
} css_image_layer;

static inline css_image_layer css_image_layer_at(size_t index, css_image_list images,
                                                 css_position_list positions, css_position_list sizes,
                                                 css_repeat_list repeats) {
    css_image_layer layer = {.image = &images.items[index],
                             .size = {{.keyword = CSS_AUTO}, {.keyword = CSS_AUTO}},
                             .repeat = {CSS_REPEAT, CSS_REPEAT}};
    if (positions.count)
        layer.position = positions.items[index % positions.count];
    if (sizes.count)
        layer.size = sizes.items[index % sizes.count];
    if (repeats.count)
        layer.repeat = repeats.items[index % repeats.count];
    return layer;
}

static inline bool css_image_is_none(const css_image *image) {
    return image->kind == CSS_IMAGE_URL && !image->url;
}
