/* values.h: the types of computed values. What they point to lives as long as the cascade. */
#pragma once

#include "lib/geom/path.h"
#include "lib/geom/stroke.h"
#include "lib/geom/transform.h"

/* Every keyword that is a whole value of some property, sorted. A property's row says which it takes. */
/* clang-format off */
#define CSS_KEYWORDS(X) \
    X(CSS_WEBKIT_CENTER, "-webkit-center") X(CSS_WEBKIT_RIGHT, "-webkit-right") \
    X(CSS_ABSOLUTE, "absolute") X(CSS_ADD, "add") \
    X(CSS_AFTER_EDGE, "after-edge") X(CSS_ALL_PETITE_CAPS, "all-petite-caps") \
    X(CSS_ALL_SMALL_CAPS, "all-small-caps") X(CSS_ALPHA, "alpha") X(CSS_ALPHABETIC, "alphabetic") \
    X(CSS_ANYWHERE, "anywhere") X(CSS_ARCS, "arcs") X(CSS_AUTO, "auto") X(CSS_BASELINE, "baseline") \
    X(CSS_BEFORE_EDGE, "before-edge") X(CSS_BEVEL, "bevel") X(CSS_BIDI_OVERRIDE, "bidi-override") \
    X(CSS_BLOCK, "block") X(CSS_BORDER_BOX, "border-box") X(CSS_BOTTOM, "bottom") \
    X(CSS_BREAK_ALL, "break-all") X(CSS_BREAK_SPACES, "break-spaces") X(CSS_BREAK_WORD, "break-word") \
    X(CSS_BUTT, "butt") X(CSS_CAPITALIZE, "capitalize") X(CSS_CENTER, "center") X(CSS_CENTRAL, "central") \
    X(CSS_CIRCLE, "circle") X(CSS_CLIP, "clip") X(CSS_CLOSEST_CORNER, "closest-corner") \
    X(CSS_CLOSEST_SIDE, "closest-side") X(CSS_COLLAPSE, "collapse") X(CSS_COLOR, "color") \
    X(CSS_COLOR_BURN, "color-burn") X(CSS_COLOR_DODGE, "color-dodge") X(CSS_COLUMN, "column") \
    X(CSS_COLUMN_REVERSE, "column-reverse") X(CSS_CONTAIN, "contain") X(CSS_CONTENT, "content") \
    X(CSS_CONTENT_BOX, "content-box") X(CSS_CONTENTS, "contents") X(CSS_CONTEXT_FILL, "context-fill") \
    X(CSS_CONTEXT_STROKE, "context-stroke") X(CSS_COVER, "cover") X(CSS_CRISP_EDGES, "crisp-edges") \
    X(CSS_CRISPEDGES, "crispEdges") X(CSS_DARK, "dark") X(CSS_DARKEN, "darken") X(CSS_DASHED, "dashed") \
    X(CSS_DECIMAL, "decimal") X(CSS_DECIMAL_LEADING_ZERO, "decimal-leading-zero") \
    X(CSS_DIFFERENCE, "difference") X(CSS_DISC, "disc") X(CSS_DOTTED, "dotted") X(CSS_DOUBLE, "double") \
    X(CSS_EMBED, "embed") X(CSS_END, "end") X(CSS_EVENODD, "evenodd") X(CSS_EXCLUDE, "exclude") \
    X(CSS_EXCLUSION, "exclusion") X(CSS_FARTHEST_CORNER, "farthest-corner") \
    X(CSS_FARTHEST_SIDE, "farthest-side") X(CSS_FILL_BOX, "fill-box") X(CSS_FIT_CONTENT, "fit-content") \
    X(CSS_FIXED, "fixed") X(CSS_FLAT, "flat") X(CSS_FLEX, "flex") X(CSS_FLEX_END, "flex-end") \
    X(CSS_FLEX_START, "flex-start") X(CSS_FLOW_ROOT, "flow-root") X(CSS_FROM_FONT, "from-font") \
    X(CSS_FULL_WIDTH, "full-width") X(CSS_GEOMETRICPRECISION, "geometricPrecision") X(CSS_GRID, "grid") \
    X(CSS_GROOVE, "groove") X(CSS_HANGING, "hanging") X(CSS_HARD_LIGHT, "hard-light") \
    X(CSS_HIDDEN, "hidden") X(CSS_HIGH_QUALITY, "high-quality") X(CSS_HORIZONTAL_TB, "horizontal-tb") \
    X(CSS_HUE, "hue") X(CSS_IDEOGRAPHIC, "ideographic") X(CSS_INLINE, "inline") \
    X(CSS_INLINE_BLOCK, "inline-block") X(CSS_INLINE_FLEX, "inline-flex") X(CSS_INLINE_GRID, "inline-grid") \
    X(CSS_INLINE_TABLE, "inline-table") X(CSS_INSET, "inset") X(CSS_INSIDE, "inside") \
    X(CSS_INTERSECT, "intersect") X(CSS_ISOLATE, "isolate") X(CSS_ISOLATE_OVERRIDE, "isolate-override") \
    X(CSS_ITALIC, "italic") X(CSS_JUSTIFY, "justify") X(CSS_KEEP_ALL, "keep-all") X(CSS_LEFT, "left") \
    X(CSS_LIGHT, "light") X(CSS_LIGHTEN, "lighten") X(CSS_LINEARRGB, "linearRGB") \
    X(CSS_LIST_ITEM, "list-item") X(CSS_LOWER_ALPHA, "lower-alpha") X(CSS_LOWER_LATIN, "lower-latin") \
    X(CSS_LOWER_ROMAN, "lower-roman") X(CSS_LOWERCASE, "lowercase") X(CSS_LTR, "ltr") \
    X(CSS_LUMINANCE, "luminance") X(CSS_LUMINOSITY, "luminosity") X(CSS_MARGIN_BOX, "margin-box") \
    X(CSS_MATCH_SOURCE, "match-source") X(CSS_MATHEMATICAL, "mathematical") \
    X(CSS_MAX_CONTENT, "max-content") X(CSS_MIDDLE, "middle") X(CSS_MIN_CONTENT, "min-content") \
    X(CSS_MITER, "miter") X(CSS_MITER_CLIP, "miter-clip") X(CSS_MIXED, "mixed") X(CSS_MULTIPLY, "multiply") \
    X(CSS_NO_CHANGE, "no-change") X(CSS_NO_CLIP, "no-clip") X(CSS_NO_REPEAT, "no-repeat") \
    X(CSS_NONE, "none") X(CSS_NONZERO, "nonzero") X(CSS_NORMAL, "normal") X(CSS_NOWRAP, "nowrap") \
    X(CSS_OBLIQUE, "oblique") X(CSS_OPTIMIZELEGIBILITY, "optimizeLegibility") \
    X(CSS_OPTIMIZEQUALITY, "optimizeQuality") X(CSS_OPTIMIZESPEED, "optimizeSpeed") X(CSS_OUTSET, "outset") \
    X(CSS_OUTSIDE, "outside") X(CSS_OVERLAY, "overlay") X(CSS_PADDING_BOX, "padding-box") \
    X(CSS_PETITE_CAPS, "petite-caps") X(CSS_PIXELATED, "pixelated") X(CSS_PLAINTEXT, "plaintext") \
    X(CSS_PLUS_LIGHTER, "plus-lighter") X(CSS_PRE, "pre") X(CSS_PRE_LINE, "pre-line") \
    X(CSS_PRE_WRAP, "pre-wrap") X(CSS_PRESERVE, "preserve") X(CSS_PRESERVE_3D, "preserve-3d") \
    X(CSS_PRESERVE_BREAKS, "preserve-breaks") X(CSS_PRESERVE_SPACES, "preserve-spaces") \
    X(CSS_RELATIVE, "relative") X(CSS_REPEAT, "repeat") X(CSS_RESET_SIZE, "reset-size") \
    X(CSS_RIDGE, "ridge") X(CSS_RIGHT, "right") X(CSS_ROUND, "round") X(CSS_ROW, "row") \
    X(CSS_ROW_REVERSE, "row-reverse") X(CSS_RTL, "rtl") \
    X(CSS_SAFE_CENTER, "safe center") X(CSS_SATURATION, "saturation") \
    X(CSS_SCREEN, "screen") X(CSS_SCROLL, "scroll") X(CSS_SEPARATE, "separate") X(CSS_SIDEWAYS, "sideways") \
    X(CSS_SIDEWAYS_LR, "sideways-lr") X(CSS_SIDEWAYS_RL, "sideways-rl") \
    X(CSS_SMALL_CAPS, "small-caps") X(CSS_SMOOTH, "smooth") X(CSS_SOFT_LIGHT, "soft-light") \
    X(CSS_SOLID, "solid") X(CSS_SPACE, "space") X(CSS_SPACE_AROUND, "space-around") \
    X(CSS_SPACE_BETWEEN, "space-between") X(CSS_SPACE_EVENLY, "space-evenly") X(CSS_SQUARE, "square") \
    X(CSS_SRGB, "sRGB") X(CSS_START, "start") X(CSS_STATIC, "static") X(CSS_STICKY, "sticky") \
    X(CSS_STRETCH, "stretch") X(CSS_STROKE_BOX, "stroke-box") X(CSS_SUB, "sub") X(CSS_SUBTRACT, "subtract") \
    X(CSS_SUPER, "super") X(CSS_TABLE, "table") X(CSS_TABLE_CAPTION, "table-caption") \
    X(CSS_TABLE_CELL, "table-cell") X(CSS_TABLE_COLUMN, "table-column") \
    X(CSS_TABLE_COLUMN_GROUP, "table-column-group") X(CSS_TABLE_FOOTER_GROUP, "table-footer-group") \
    X(CSS_TABLE_HEADER_GROUP, "table-header-group") X(CSS_TABLE_ROW, "table-row") \
    X(CSS_TABLE_ROW_GROUP, "table-row-group") X(CSS_TEXT_AFTER_EDGE, "text-after-edge") \
    X(CSS_TEXT_BEFORE_EDGE, "text-before-edge") X(CSS_TEXT_BOTTOM, "text-bottom") \
    X(CSS_TEXT_TOP, "text-top") X(CSS_TITLING_CAPS, "titling-caps") X(CSS_TOP, "top") X(CSS_UNDER, "under") \
    X(CSS_UNICASE, "unicase") X(CSS_UPPER_ALPHA, "upper-alpha") X(CSS_UPPER_LATIN, "upper-latin") \
    X(CSS_UPPER_ROMAN, "upper-roman") X(CSS_UPPERCASE, "uppercase") X(CSS_UPRIGHT, "upright") \
    X(CSS_USE_SCRIPT, "use-script") X(CSS_VERTICAL_LR, "vertical-lr") X(CSS_VERTICAL_RL, "vertical-rl") \
    X(CSS_VIEW_BOX, "view-box") X(CSS_VIEWPORT, "viewport") X(CSS_VISIBLE, "visible") X(CSS_WAVY, "wavy") \
    X(CSS_WRAP, "wrap") X(CSS_WRAP_REVERSE, "wrap-reverse")
/* clang-format on */
#define CSS_KEYWORD_CONSTANT(constant, name) constant,
typedef enum __attribute__((packed)) { CSS_NO_KEYWORD, CSS_KEYWORDS(CSS_KEYWORD_CONSTANT) } css_keyword;

/* Decides what a percentage measures, and which resolution an inch has. */
typedef enum { CSS_AXIS_X, CSS_AXIS_Y, CSS_AXIS_DIAGONAL } css_axis;

typedef struct css_calc css_calc;
typedef struct { /* Every unit but the percentage is already in pixels. */
    double px, percent;
    const css_calc *calc; /* Only where min(), max() or clamp() hold a percentage. */
    css_keyword keyword;  /* Such as CSS_AUTO, in place of a length. */
    bool has_percent;
} css_length;
/* Finite. A keyword counts as 0. */
double css_resolve_length(css_length length, double hundred_percent);

typedef struct {
    const css_length *items;
    size_t count;
} css_length_list;

typedef struct { /* sRGB, not premultiplied, each from 0 to 1. */
    float red, green, blue, alpha;
    bool is_current; /* currentColor, which is inherited as a keyword: see css_used_color(). */
} css_color;

typedef struct {
    css_keyword
        kind; /* CSS_NONE, CSS_COLOR, CSS_CONTEXT_FILL or CSS_CONTEXT_STROKE; with a URL, the fallback. */
    css_color color;
    const char *url; /* Relative to the element's document, like every URL here. */
} css_paint;

typedef enum __attribute__((packed)) { CSS_PAINT_FILL, CSS_PAINT_STROKE, CSS_PAINT_MARKERS } css_paint_layer;
typedef struct {
    css_paint_layer layers[3]; /* Bottom first. */
} css_paint_order;

typedef struct {
    geom_transform_list list;
    bool is_given; /* Also true for "none", which overrides a template's transform. */
} css_transform;

typedef struct {
    css_length x, y;
} css_position;

typedef struct {
    bool non_scaling_stroke, non_scaling_size, non_rotation, fixed_position;
    css_keyword host; /* CSS_VIEWPORT, CSS_SCREEN or CSS_NO_KEYWORD. */
} css_vector_effect;

typedef struct {      /* Path data, unparsed: the `d` attribute or the string in path(). */
    const char *text; /* NULL for none. The same text has the same address for each instance of an element. */
    size_t length;
} css_path_data;

typedef struct { /* A basic shape (CSS Shapes 1 §3). */
    enum { CSS_SHAPE_INSET, CSS_SHAPE_CIRCLE, CSS_SHAPE_ELLIPSE, CSS_SHAPE_POLYGON, CSS_SHAPE_PATH } kind;
    css_length insets[4];    /* Top, right, bottom, left. rect() and xywh() compute to these. */
    css_position corners[4]; /* The inset's radii, clockwise from the top left. */
    css_position centre;
    css_position radii; /* A circle has `x`. May be CSS_CLOSEST_SIDE or CSS_FARTHEST_SIDE. */
    geom_fill_rule rule;
    css_length_list points; /* x, y, x, y... */
    css_path_data path;
} css_shape;

typedef struct { /* All zero is none. */
    const char *url;
    const css_shape *shape;
    css_keyword box; /* CSS_FILL_BOX and its kin, or CSS_NO_KEYWORD. */
} css_clip_path;

typedef struct { /* The `clip` property's rect(): top, right, bottom, left, each perhaps CSS_AUTO. */
    css_length edges[4];
} css_clip_rect;

typedef struct {
    double dx, dy, blur; /* `blur` as written: a radius for text, a deviation for drop-shadow(). */
    css_color color;
    double spread; /* Only a box's shadow has these two. */
    bool is_inset;
} css_shadow;
typedef struct {
    const css_shadow *items;
    size_t count;
} css_shadow_list;

typedef struct {
    enum {
        CSS_FILTER_URL,
        CSS_FILTER_BLUR,
        CSS_FILTER_BRIGHTNESS,
        CSS_FILTER_CONTRAST,
        CSS_FILTER_DROP_SHADOW,
        CSS_FILTER_GRAYSCALE,
        CSS_FILTER_HUE_ROTATE,
        CSS_FILTER_INVERT,
        CSS_FILTER_OPACITY,
        CSS_FILTER_SATURATE,
        CSS_FILTER_SEPIA,
    } kind;
    const char *url;
    double amount; /* Pixels, degrees, or a number where 1 is 100%. */
    css_shadow shadow;
} css_filter;
typedef struct {
    const css_filter *items;
    size_t count;
} css_filter_list;

typedef struct {
    const char *name;
    bool is_generic; /* Unquoted serif, sans-serif and so on; `name` is then in lower case. */
} css_family;
typedef struct {
    const css_family *items;
    size_t count; /* 0 initially: the font set's last resort. */
} css_family_list;

typedef struct {
    uint32_t tag; /* Four letters, the first in the high byte. */
    double value;
} css_font_setting;
typedef struct {
    const css_font_setting *items;
    size_t count;
} css_font_settings;

typedef struct {
    enum { CSS_LINE_NORMAL, CSS_LINE_FACTOR, CSS_LINE_PIXELS } kind;
    double value;
} css_line_height;

typedef enum { CSS_UNDERLINE = 1, CSS_OVERLINE = 2, CSS_LINE_THROUGH = 4 } css_decoration_lines;

typedef struct {
    const char *url;   /* Or, for local(), NULL. */
    const char *local; /* A full or PostScript name. */
} css_font_source;
typedef struct { /* An @font-face rule. */
    const char *family;
    const css_font_source *sources;
    size_t source_count;
    double weight[2], stretch[2]; /* Ranges; zero if not given. */
    css_keyword style;            /* CSS_NORMAL, CSS_ITALIC, CSS_OBLIQUE; CSS_NO_KEYWORD if not given. */
    const uint32_t (*ranges)[2];  /* unicode-range, inclusive. */
    size_t range_count;
    job_place place;
} css_font_face;
