/* property_table.h: the rows of properties.h, box.h and the shorthands, as data that the cascade loops
 * over. */
#pragma once

#include "lib/style/values/grammar.h"

/* A row is X(field, name, how the value is split, traits, longhands). An alias is a shorthand for one
 * longhand. */
/* clang-format off */
#define CSS_SIDES(before, after) before "top" after " " before "right" after " " before "bottom" after " " before "left" after
#define CSS_BORDER(side) "border-" side "-width border-" side "-style border-" side "-color"
#define CSS_VARIANTS "font-variant-ligatures font-variant-caps font-variant-numeric font-variant-east-asian font-variant-position"
#define CSS_MASK_PARTS "mask-image mask-position mask-repeat mask-size mask-origin mask-clip mask-composite mask-mode"
#define CSS_SHORTHANDS(X) \
    X(marker, "marker", copy, 0, "marker-start marker-mid marker-end") \
    X(mask, "mask", mask, CSS_ATTRIBUTE, CSS_MASK_PARTS) \
    X(font, "font", font, 0, "font-style font-weight font-stretch font-size line-height font-family " CSS_VARIANTS " font-size-adjust font-kerning font-feature-settings font-variation-settings") \
    X(font_variant, "font-variant", any_order, CSS_ATTRIBUTE, CSS_VARIANTS) \
    X(font_synthesis, "font-synthesis", synthesis, 0, "font-synthesis-weight font-synthesis-style") \
    X(font_width, "font-width", copy, 0, "font-stretch") \
    X(text_decoration, "text-decoration", any_order, CSS_ATTRIBUTE, "text-decoration-line text-decoration-style text-decoration-color text-decoration-thickness") \
    X(glyph_orientation_vertical, "glyph-orientation-vertical", orientation, CSS_ATTRIBUTE, "text-orientation") \
    X(word_wrap, "word-wrap", copy, 0, "overflow-wrap") \
    X(white_space, "white-space", white_space, CSS_ATTRIBUTE, "white-space-collapse text-wrap-mode") \
    X(text_wrap, "text-wrap", wrapping, 0, "text-wrap-mode") \
    X(overflow_x, "overflow-x", copy, 0, "overflow") \
    X(overflow_y, "overflow-y", copy, 0, "overflow") \
    X(webkit_transform, "-webkit-transform", copy, 0, "transform") \
    X(transform_origin_xyz, "transform-origin", origin, CSS_ATTRIBUTE, "transform-origin-xy transform-origin-z") \
    X(webkit_transform_origin, "-webkit-transform-origin", origin, 0, "transform-origin-xy transform-origin-z") \
    X(webkit_clip_path, "-webkit-clip-path", copy, 0, "clip-path") \
    X(webkit_mask, "-webkit-mask", mask, 0, CSS_MASK_PARTS) \
    X(webkit_mask_image, "-webkit-mask-image", copy, 0, "mask-image") \
    X(webkit_mask_position, "-webkit-mask-position", copy, 0, "mask-position") \
    X(webkit_mask_repeat, "-webkit-mask-repeat", copy, 0, "mask-repeat") \
    X(webkit_mask_size, "-webkit-mask-size", copy, 0, "mask-size") \
    X(webkit_filter, "-webkit-filter", copy, 0, "filter") \
    X(background, "background", background, CSS_OF_BOXES, "background-image background-position background-repeat background-size background-color") \
    X(margin, "margin", sides, CSS_OF_BOXES, CSS_SIDES("margin-", "")) \
    X(margin_inline, "margin-inline", sides, CSS_OF_BOXES, "margin-left margin-right") \
    X(margin_block, "margin-block", sides, CSS_OF_BOXES, "margin-top margin-bottom") \
    X(padding, "padding", sides, CSS_OF_BOXES, CSS_SIDES("padding-", "")) \
    X(padding_inline, "padding-inline", sides, CSS_OF_BOXES, "padding-left padding-right") \
    X(padding_block, "padding-block", sides, CSS_OF_BOXES, "padding-top padding-bottom") \
    X(inset, "inset", sides, CSS_OF_BOXES, CSS_SIDES("", "")) \
    X(border, "border", border, CSS_OF_BOXES, CSS_BORDER("top") " " CSS_BORDER("right") " " CSS_BORDER("bottom") " " CSS_BORDER("left")) \
    X(border_top, "border-top", any_order, CSS_OF_BOXES, CSS_BORDER("top")) \
    X(border_right, "border-right", any_order, CSS_OF_BOXES, CSS_BORDER("right")) \
    X(border_bottom, "border-bottom", any_order, CSS_OF_BOXES, CSS_BORDER("bottom")) \
    X(border_left, "border-left", any_order, CSS_OF_BOXES, CSS_BORDER("left")) \
    X(border_width, "border-width", sides, CSS_OF_BOXES, CSS_SIDES("border-", "-width")) \
    X(border_style, "border-style", sides, CSS_OF_BOXES, CSS_SIDES("border-", "-style")) \
    X(border_color, "border-color", sides, CSS_OF_BOXES, CSS_SIDES("border-", "-color")) \
    X(border_radius, "border-radius", corners, CSS_OF_BOXES, "border-top-left-radius border-top-right-radius border-bottom-right-radius border-bottom-left-radius") \
    X(list_style, "list-style", list_style, CSS_OF_BOXES, "list-style-type list-style-position") \
    X(flex, "flex", flex, CSS_OF_BOXES, "flex-grow flex-shrink flex-basis") \
    X(flex_flow, "flex-flow", any_order, CSS_OF_BOXES, "flex-direction flex-wrap") \
    X(gap, "gap", sides, CSS_OF_BOXES, "row-gap column-gap")

#define CSS_LONGHANDS(X) \
    CSS_PAINTING_PROPERTIES(X) CSS_ELEMENT_PROPERTIES(X) CSS_EFFECT_PROPERTIES(X) CSS_TEXT_PROPERTIES(X) \
    CSS_BOX_PROPERTIES(X)
#define CSS_AS_ID(field, ...) CSS_ID_##field,
typedef enum __attribute__((packed)) {
    CSS_NO_PROPERTY,
    CSS_LONGHANDS(CSS_AS_ID)
    CSS_LONGHANDS_END,
    CSS_SHORTHANDS(CSS_AS_ID)
    CSS_SHORTHANDS_END,
    CSS_ID_CUSTOM,      /* --name */
    CSS_ID_ALL,
    CSS_ID_ANIMATION,   /* Is noted, and not played. */
    CSS_ID_UNSUPPORTED_IN_HTML,
    CSS_ID_UNSUPPORTED, /* Would change the picture. */
    CSS_ID_LIMIT = UINT16_MAX, /* Makes an id two bytes wide. */
} css_property;
/* clang-format on */

typedef enum __attribute__((packed)) { CSS_IN_STYLE, CSS_IN_EFFECTS, CSS_IN_TEXT, CSS_IN_BOX } css_storage;

/* Properties are computed in this order, because each phase may depend on those before it. */
typedef enum __attribute__((packed)) {
    CSS_PHASE_VARIABLES,
    CSS_PHASE_FONT,
    CSS_PHASE_COLOR, /* And the line height. */
    CSS_PHASE_REST,
} css_phase;

typedef struct {
    css_syntax *syntax;
    const char *keywords;
    uint16_t offset;
    uint8_t size;
    css_storage storage;
    css_phase phase;
    bool is_inherited;
} css_longhand;

extern const css_longhand css_longhands[CSS_LONGHANDS_END];
extern const css_style css_initial_style;

static inline bool css_is_longhand(css_property property) {
    return property != CSS_NO_PROPERTY && property < CSS_LONGHANDS_END;
}
static inline bool css_is_shorthand(css_property property) {
    return property > CSS_LONGHANDS_END && property < CSS_SHORTHANDS_END;
}

extern const uint8_t css_traits[CSS_SHORTHANDS_END];

static inline bool css_has_trait(css_property property, css_trait trait) {
    return property < CSS_SHORTHANDS_END && css_traits[property] & trait;
}

/* Fills the store's table of names. */
void css_index_properties(css_store *store);
/* A longhand or a shorthand, in any case; else CSS_NO_PROPERTY. */
css_property css_find_property(const css_store *store, scan_cursor name);

/* Reads a whole value of a longhand. */
bool css_read_value(css_reader *reader, css_property longhand, scan_cursor text, css_value *out);
