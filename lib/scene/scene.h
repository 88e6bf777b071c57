/* scene.h: describes what to paint, with every unit, style and reference already resolved.
 * Nodes live in the scene's arena, may have several parents, and never change once layout returns. */
#pragma once

#include "lib/geom/stroke.h"
#include "lib/image/bitmap.h"
#include "lib/image/source.h"

typedef struct scene_node scene_node;
typedef struct scene_filter scene_filter; /* See filter.h. */

/* ---- Paint ---- */

typedef struct {
    double offset; /* From 0 to 1, and never below the one before. */
    image_color color;
} scene_stop;

typedef struct { /* Has two stops or more, and a length or an end radius above 0. */
    enum { SCENE_LINEAR, SCENE_RADIAL, SCENE_CONIC } kind;
    enum { SCENE_PAD, SCENE_REFLECT, SCENE_REPEAT } spread;
    bool in_linear_light; /* color-interpolation: linearRGB. */
    bool premultiplied;   /* CSS gradients mix premultiplied colours; SVG's do not. */
    /* Linear: the vector. Radial: the focal and the end circle, a cone as in SVG 2 §14.2.3.
     * Conic: `start` is the centre, and offsets run once round from the x axis towards the y axis. */
    geom_point start, end;
    double start_radius, end_radius;
    const scene_stop *stops;
    size_t stop_count;
} scene_gradient;

typedef struct {
    geom_size tile;            /* From the origin; it has an area, and cuts the content off. */
    const scene_node *content; /* Its parent's space is the tile's. */
} scene_pattern;

typedef struct {
    enum { SCENE_NO_PAINT, SCENE_COLOR, SCENE_GRADIENT, SCENE_PATTERN } kind;
    image_color color; /* Of a gradient or a pattern only `alpha` counts, as its opacity. */
    union {
        const scene_gradient *gradient;
        const scene_pattern *pattern;
    };
    const geom_matrix *to_user; /* Of a gradient or pattern: from its space to the node's. Invertible. */
} scene_paint;

static inline bool scene_paint_shows(const scene_paint *paint) {
    return paint->kind != SCENE_NO_PAINT && paint->color.alpha > 0;
}

typedef struct {
    scene_paint paint; /* May be SCENE_NO_PAINT, where the stroke only counts in boxes. */
    geom_pen pen;
    const double *dashes; /* An even count, none negative, with a sum above 0; or none. */
    size_t dash_count;
    double dash_offset;
    /* For non-scaling-stroke: an invertible linear map from the node's space to the one in which the pen
     * is round and dashes are measured. Otherwise NULL. */
    const geom_matrix *to_pen;
} scene_stroke;

typedef struct { /* How a shape or a run of glyphs is painted. */
    scene_paint fill;
    const scene_stroke *stroke; /* May be NULL. */
    geom_fill_rule rule;
    bool stroke_first;
    bool crisp; /* No anti-aliasing. */
} scene_paint_style;

/* ---- Groups ---- */

typedef enum {
    SCENE_BLEND_NORMAL,
    SCENE_BLEND_MULTIPLY,
    SCENE_BLEND_SCREEN,
    SCENE_BLEND_OVERLAY,
    SCENE_BLEND_DARKEN,
    SCENE_BLEND_LIGHTEN,
    SCENE_BLEND_COLOR_DODGE,
    SCENE_BLEND_COLOR_BURN,
    SCENE_BLEND_HARD_LIGHT,
    SCENE_BLEND_SOFT_LIGHT,
    SCENE_BLEND_DIFFERENCE,
    SCENE_BLEND_EXCLUSION,
    SCENE_BLEND_HUE,
    SCENE_BLEND_SATURATION,
    SCENE_BLEND_COLOR,
    SCENE_BLEND_LUMINOSITY,
    SCENE_BLEND_PLUS_LIGHTER,
} scene_blend;

typedef struct scene_clip scene_clip;
struct scene_clip {
    const scene_node *content; /* Opaque fills, perhaps in groups with clips; what it covers shows. */
    const scene_clip *next;    /* A further clip to intersect with, or NULL. */
};

typedef struct scene_mask scene_mask;
struct scene_mask {            /* The lowest of a mask's layers. */
    const scene_node *content; /* Already clipped to the mask's region. */
    enum { SCENE_MASK_LUMINANCE, SCENE_MASK_LINEAR_LUMINANCE, SCENE_MASK_ALPHA } kind;
    /* How it joins the layers below (CSS Masking 1 §7.8). The lowest adds. */
    enum { SCENE_MASK_ADD, SCENE_MASK_SUBTRACT, SCENE_MASK_INTERSECT, SCENE_MASK_EXCLUDE } composite;
    const scene_mask *above; /* May be NULL. */
};

typedef struct { /* Applied in this order, all in the group's own space. */
    const scene_filter *filter;
    const scene_clip *clip;
    const scene_mask *mask;
    double opacity;
    scene_blend blend;
    bool isolate; /* Blending children see no backdrop from outside. Set wherever that makes a difference. */
    const char *link; /* The URL of an `a` element, as written; or NULL. It changes no pixel. */
} scene_effects;

/* ---- Nodes ---- */

typedef struct {
    uint32_t tag; /* Four letters, the first highest. */
    float value;
} scene_font_axis;

typedef struct {         /* One instance of a face, which has one address in a scene. */
    const uint8_t *data; /* A TrueType or OpenType file, or a collection of them; never WOFF. */
    size_t length;
    uint32_t index;              /* In a collection. */
    const scene_font_axis *axes; /* Where a variable font is set away from its default. */
    size_t axis_count;
    const char *name;               /* Its PostScript name; may be empty. */
    bool may_embed;                 /* False if its licence bits forbid that. */
    bool is_emboldened, is_slanted; /* Synthetic bold and oblique, already in the outlines. */
} scene_font;

typedef struct {
    /* In ems, with y downwards. The same glyph has the same address, so painters may cache by it. It is empty
     * for a space, and for a colour glyph, which other nodes draw. */
    const geom_path *outline;
    geom_matrix to_user;

    /* The glyph's font and text, for output formats that keep text. Glyphs are in reading order. */
    const scene_font *font;
    const uint32_t
        *characters; /* The first glyph of a cluster has all its characters, and the others none. */
    uint32_t character_count;
    uint32_t id;
    float advance; /* Of its cluster, in ems; 0 unless it is the first glyph. */
} scene_glyph;

/* Marks glyphs that are repeated for a stroke or a shadow, so that text is extracted only once. */
typedef enum __attribute__((packed)) { SCENE_ORIGINAL, SCENE_STROKE_COPY, SCENE_SHADOW_COPY } scene_copy;

typedef enum __attribute__((packed)) { SCENE_GROUP, SCENE_PATH, SCENE_GLYPHS, SCENE_IMAGE } scene_kind;

/* Which bounding boxes (SVG 2 §8.10) a node counts in. */
typedef enum __attribute__((packed)) {
    SCENE_GEOMETRY,   /* All three. */
    SCENE_DECORATION, /* A marker: only the decorated box. */
    SCENE_LETTERING,  /* Glyphs and text decorations: only their strokes count. */
    SCENE_INK_ONLY,   /* None. */
} scene_role;

typedef struct { /* The vector effect that shaped `to_parent`, for whoever warps the scene afterwards. */
    bool keeps_size : 1, keeps_direction : 1, keeps_position : 1;
    bool is_symbol : 1; /* An instance of a `symbol`, to be moved as a whole. */
} scene_constraint;

struct scene_node {
    scene_kind kind;
    scene_role role;
    scene_constraint constraint;
    scene_copy copy;       /* Of glyphs. */
    bool blends;           /* It, or a descendant that nothing isolates, blends with its backdrop. */
    uint16_t filter_depth; /* The most filters that lie one inside another in it, its own included. */
    /* Around all its ink, in the parent's space, though not always tightly; GEOM_NO_BOX if it has none.
     * Anti-aliasing and hairlines may reach one device pixel further. */
    geom_box bounds;
    geom_matrix to_parent; /* Finite and invertible if it has bounds. */
    union {
        struct {
            const scene_node *const *children;
            size_t count;
            const scene_effects *effects; /* May be NULL. */
        } group;
        struct {
            const geom_path *outline;
            const scene_paint_style *style;
        } path;
        struct {
            const scene_glyph *items;
            size_t count;
            const scene_paint_style *style;
        } glyphs;
        struct {
            const image_source *source; /* Each pixel is a unit square, from the origin. */
            bool pixelated;
            bool cubic; /* Enlarge with the Mitchell filter, and not bilinearly. */
        } image;
    };
};

typedef struct {
    arena memory;
    const scene_node *root; /* Its parent's space is the output's pixels. Never NULL. */
    int width, height;
    image_color background;
} scene;

/* True only if every pixel of `window` is sure to be opaque. */
bool scene_is_opaque(const scene *drawing, geom_box window);

/* True only if every stop is opaque. A very long list gives false unchecked, since many shapes may use it. */
bool scene_stops_are_opaque(const scene_gradient *gradient);

/* Never NULL, whatever the node's kind. */
static inline const scene_effects *scene_effects_of(const scene_node *node) {
    static const scene_effects none = {.opacity = 1};
    return node->kind == SCENE_GROUP && node->group.effects ? node->group.effects : &none;
}

/* Of a path or a run of glyphs. */
static inline const scene_paint_style *scene_style_of(const scene_node *node) {
    return node->kind == SCENE_PATH ? node->path.style : node->glyphs.style;
}

/* Descends through single-child groups without effects, and returns the node inside. The transforms on the
 * way, including that node's, are prepended to `*matrix`. */
static inline const scene_node *scene_unwrap(const scene_node *node, geom_matrix *matrix) {
    for (;; node = node->group.children[0]) {
        *matrix = geom_then(node->to_parent, *matrix);
        if (node->kind != SCENE_GROUP || node->group.count != 1 || node->group.effects)
            return node;
    }
}

#define SCENE_NO_EFFECTS ((scene_effects){.opacity = 1})

/* ---- Building. Each gives a node with the identity matrix and its bounds, or NULL without memory.
 * Children, glyphs and effects are copied; everything else must live as long as the arena. ---- */

/* Skips children that are NULL. `effects` may be NULL. */
scene_node *scene_group(arena *memory, const scene_node *const *children, size_t count,
                        const scene_effects *effects);
/* A group of one child. NULL if the child is. */
scene_node *scene_wrap(arena *memory, const scene_node *child, const scene_effects *effects);
/* Paints nothing, but counts in the boxes that `role` names. */
scene_node *scene_hide(arena *memory, const scene_node *child, scene_role role);
/* With a NULL `style`, the path paints nothing but counts in boxes. NULL if the outline is. */
scene_node *scene_path(arena *memory, const geom_path *outline, const scene_paint_style *style);
scene_node *scene_glyphs(arena *memory, const scene_glyph *glyphs, size_t count,
                         const scene_paint_style *style);
/* NULL if the source is. */
scene_node *scene_image(arena *memory, const image_source *source, bool pixelated);

/* Applies `matrix` after the node's own, and updates its bounds. Returns the node; NULL passes through. */
scene_node *scene_transform(scene_node *node, geom_matrix matrix);

const geom_path *scene_rect_path(arena *memory, geom_rect rect);
const scene_clip *scene_clip_to_path(arena *memory, const geom_path *outline, geom_fill_rule rule);
/* A group that shows only the part of `child` inside `rect`. */
scene_node *scene_crop(arena *memory, const scene_node *child, geom_rect rect);
