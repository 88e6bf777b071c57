/* properties.h: one row for each property, which drives its storage, parsing, inheritance and initial value.
 *
 * A row is X(field, name, C type, syntax, keywords, traits, initial value). `syntax` names the function that
 * reads the value, and `keywords` lists those that it may be instead. The order of the rows means nothing. */
#pragma once

#include "lib/style/values/image.h"

typedef enum {
    CSS_ATTRIBUTE = 1,    /* It is also a presentation attribute (SVG 2 §6.6). */
    CSS_UNITLESS = 2,     /* A bare number is a length even in a style sheet. */
    CSS_FIRST_PHASE = 4,  /* It picks the font or the colour scheme, which other values depend on. */
    CSS_SECOND_PHASE = 8, /* It depends on those, and `currentColor` or `lh` depend on it. */
    CSS_OF_BOXES = 16,    /* A shorthand that matters only to CSS boxes. */
} css_trait;

#define CSS_PX(pixels) \
    { .px = (pixels) }
#define CSS_WORD(word) \
    { .keyword = (word) }
#define CSS_BLACK \
    { .alpha = 1 }
#define CSS_CURRENT \
    { .is_current = true }

/* clang-format off */

/* Inherited, and stored in css_style itself. */
#define CSS_PAINTING_PROPERTIES(X) \
    X(color, "color", css_color, color, "", CSS_ATTRIBUTE | CSS_SECOND_PHASE, CSS_BLACK) \
    X(fill, "fill", css_paint, paint, "", CSS_ATTRIBUTE, {.kind = CSS_COLOR, .color = CSS_BLACK}) \
    X(stroke, "stroke", css_paint, paint, "", CSS_ATTRIBUTE, {.kind = CSS_NONE}) \
    X(fill_opacity, "fill-opacity", double, alpha, "", CSS_ATTRIBUTE, 1) \
    X(stroke_opacity, "stroke-opacity", double, alpha, "", CSS_ATTRIBUTE, 1) \
    X(stroke_width, "stroke-width", css_length, extent, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(1)) \
    X(stroke_miterlimit, "stroke-miterlimit", double, miter_limit, "", CSS_ATTRIBUTE | CSS_UNITLESS, 4) \
    X(stroke_dasharray, "stroke-dasharray", css_length_list, dashes, "", CSS_ATTRIBUTE | CSS_UNITLESS, {0}) \
    X(stroke_dashoffset, "stroke-dashoffset", css_length, length, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(marker_start, "marker-start", const char *, url, "", CSS_ATTRIBUTE, NULL) \
    X(marker_mid, "marker-mid", const char *, url, "", CSS_ATTRIBUTE, NULL) \
    X(marker_end, "marker-end", const char *, url, "", CSS_ATTRIBUTE, NULL) \
    X(paint_order, "paint-order", css_paint_order, paint_order, "", CSS_ATTRIBUTE, {{CSS_PAINT_FILL, CSS_PAINT_STROKE, CSS_PAINT_MARKERS}}) \
    X(fill_rule, "fill-rule", css_keyword, keyword, "nonzero evenodd", CSS_ATTRIBUTE, CSS_NONZERO) \
    X(clip_rule, "clip-rule", css_keyword, keyword, "nonzero evenodd", CSS_ATTRIBUTE, CSS_NONZERO) \
    X(stroke_linecap, "stroke-linecap", css_keyword, keyword, "butt round square", CSS_ATTRIBUTE, CSS_BUTT) \
    X(stroke_linejoin, "stroke-linejoin", css_keyword, keyword, "miter round bevel miter-clip arcs", CSS_ATTRIBUTE, CSS_MITER) \
    X(visibility, "visibility", css_keyword, keyword, "visible hidden collapse", CSS_ATTRIBUTE, CSS_VISIBLE) \
    X(shape_rendering, "shape-rendering", css_keyword, keyword, "auto optimizeSpeed crispEdges geometricPrecision", CSS_ATTRIBUTE, CSS_AUTO) \
    X(image_rendering, "image-rendering", css_keyword, image_rendering, "auto optimizeSpeed optimizeQuality smooth high-quality crisp-edges pixelated", CSS_ATTRIBUTE, CSS_AUTO) \
    X(color_interpolation, "color-interpolation", css_keyword, keyword, "auto sRGB linearRGB", CSS_ATTRIBUTE, CSS_SRGB) \
    X(color_interpolation_filters, "color-interpolation-filters", css_keyword, keyword, "auto sRGB linearRGB", CSS_ATTRIBUTE, CSS_LINEARRGB)

/* Not inherited, and stored in css_style itself. */
#define CSS_ELEMENT_PROPERTIES(X) \
    X(x, "x", css_length, length_x, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(y, "y", css_length, length_y, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(width, "width", css_length, extent_x, "auto min-content max-content fit-content", CSS_ATTRIBUTE, CSS_WORD(CSS_AUTO)) \
    X(height, "height", css_length, extent_y, "auto min-content max-content fit-content", CSS_ATTRIBUTE, CSS_WORD(CSS_AUTO)) \
    X(cx, "cx", css_length, length_x, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(cy, "cy", css_length, length_y, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(r, "r", css_length, extent, "", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(rx, "rx", css_length, extent_x, "auto", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_WORD(CSS_AUTO)) \
    X(ry, "ry", css_length, extent_y, "auto", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_WORD(CSS_AUTO)) \
    X(d, "d", css_path_data, path_data, "", CSS_ATTRIBUTE, {0}) \
    X(transform, "transform", css_transform, transform, "", CSS_ATTRIBUTE, {{0}, false}) \
    X(opacity, "opacity", double, alpha, "", CSS_ATTRIBUTE, 1) \
    X(vector_effect, "vector-effect", css_vector_effect, vector_effect, "", CSS_ATTRIBUTE, {0}) \
    X(display, "display", css_keyword, display, "inline none contents block inline-block flow-root list-item flex inline-flex grid inline-grid table inline-table table-row table-cell table-row-group table-header-group table-footer-group table-caption table-column table-column-group", CSS_ATTRIBUTE, CSS_INLINE) \
    X(overflow, "overflow", css_keyword, overflow, "visible hidden scroll auto clip", CSS_ATTRIBUTE, CSS_VISIBLE)

#define CSS_MASK_BOXES "content-box padding-box border-box fill-box stroke-box view-box"

/* Not inherited and seldom set: css_effects is interned, so elements with equal values point to one copy. */
#define CSS_EFFECT_PROPERTIES(X) \
    X(translate, "translate", css_transform, translate, "", 0, {{0}, false}) \
    X(rotate, "rotate", css_transform, rotate, "", 0, {{0}, false}) \
    X(scale, "scale", css_transform, scale, "", 0, {{0}, false}) \
    X(transform_origin_z, "transform-origin-z", double, depth, "", 0, 0) \
    X(transform_origin, "transform-origin-xy", css_position, position, "", 0, {CSS_WORD(CSS_AUTO), CSS_WORD(CSS_AUTO)}) \
    X(clip_path, "clip-path", css_clip_path, clip_path, "", CSS_ATTRIBUTE, {0}) \
    X(clip, "clip", const css_clip_rect *, clip_rect, "", CSS_ATTRIBUTE, NULL) \
    X(mask_image, "mask-image", css_image_list, images, "", 0, {0}) \
    X(mask_position, "mask-position", css_position_list, positions, "", 0, {0}) \
    X(mask_size, "mask-size", css_position_list, image_sizes, "auto", 0, {0}) \
    X(mask_repeat, "mask-repeat", css_repeat_list, repeats, "", 0, {0}) \
    X(mask_origin, "mask-origin", css_keyword_list, keywords, CSS_MASK_BOXES, 0, {0}) \
    X(mask_clip, "mask-clip", css_keyword_list, keywords, CSS_MASK_BOXES " no-clip", 0, {0}) \
    X(mask_composite, "mask-composite", css_keyword_list, keywords, "add subtract intersect exclude", 0, {0}) \
    X(mask_mode, "mask-mode", css_keyword_list, keywords, "match-source luminance alpha", 0, {0}) \
    X(filter, "filter", css_filter_list, filters, "", CSS_ATTRIBUTE, {0}) \
    X(stop_color, "stop-color", css_color, color, "", CSS_ATTRIBUTE, CSS_BLACK) \
    X(stop_opacity, "stop-opacity", double, alpha, "", CSS_ATTRIBUTE, 1) \
    X(flood_color, "flood-color", css_color, color, "", CSS_ATTRIBUTE, CSS_BLACK) \
    X(flood_opacity, "flood-opacity", double, alpha, "", CSS_ATTRIBUTE, 1) \
    X(lighting_color, "lighting-color", css_color, color, "", CSS_ATTRIBUTE, {1, 1, 1, 1, false}) \
    X(background_color, "background-color", css_color, color, "", 0, {0}) \
    X(baseline_shift, "baseline-shift", css_length, length_y, "baseline sub super", CSS_ATTRIBUTE | CSS_UNITLESS, CSS_PX(0)) \
    X(inline_size, "inline-size", css_length, extent_x, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(shape_inside, "shape-inside", css_clip_path, clip_path, "", 0, {0}) \
    X(shape_padding, "shape-padding", css_length, extent, "", 0, CSS_PX(0)) \
    X(text_decoration_line, "text-decoration-line", unsigned, decoration_lines, "", 0, 0) \
    X(text_decoration_color, "text-decoration-color", css_color, color, "", 0, CSS_CURRENT) \
    X(text_decoration_thickness, "text-decoration-thickness", css_length, length_y, "auto from-font", 0, CSS_WORD(CSS_AUTO)) \
    X(text_decoration_style, "text-decoration-style", css_keyword, keyword, "solid double dotted dashed wavy", 0, CSS_SOLID) \
    X(alignment_baseline, "alignment-baseline", css_keyword, keyword, "auto baseline before-edge text-before-edge middle central after-edge text-after-edge ideographic alphabetic hanging mathematical text-top text-bottom", CSS_ATTRIBUTE, CSS_AUTO) \
    X(unicode_bidi, "unicode-bidi", css_keyword, keyword, "normal embed isolate bidi-override isolate-override plaintext", CSS_ATTRIBUTE, CSS_NORMAL) \
    X(transform_box, "transform-box", css_keyword, keyword, "view-box fill-box stroke-box content-box border-box", 0, CSS_VIEW_BOX) \
    X(transform_style, "transform-style", css_keyword, keyword, "flat preserve-3d", 0, CSS_FLAT) \
    X(mask_type, "mask-type", css_keyword, keyword, "luminance alpha", CSS_ATTRIBUTE, CSS_LUMINANCE) \
    X(isolation, "isolation", css_keyword, keyword, "auto isolate", 0, CSS_AUTO) \
    X(mix_blend_mode, "mix-blend-mode", css_keyword, keyword, "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity plus-lighter", 0, CSS_NORMAL)

/* Inherited: elements with the same values share one css_text.
 * Each font-variant-* computes to the OpenType features that it stands for. `xml:space="preserve"` gives
 * CSS_PRESERVE_SPACES, and SVG 1.1's writing modes compute to those of CSS. */
#define CSS_TEXT_PROPERTIES(X) \
    X(font_family, "font-family", css_family_list, families, "", CSS_ATTRIBUTE | CSS_FIRST_PHASE, {0}) \
    X(font_size, "font-size", double, font_size, "", CSS_ATTRIBUTE | CSS_FIRST_PHASE, 16) \
    X(font_size_adjust, "font-size-adjust", double, size_adjust, "", CSS_ATTRIBUTE | CSS_FIRST_PHASE, -1) \
    X(font_weight, "font-weight", double, font_weight, "", CSS_ATTRIBUTE | CSS_FIRST_PHASE, 400) \
    X(font_stretch, "font-stretch", double, font_stretch, "", CSS_ATTRIBUTE | CSS_FIRST_PHASE, 100) \
    X(font_feature_settings, "font-feature-settings", css_font_settings, features, "", CSS_FIRST_PHASE, {0}) \
    X(font_variation_settings, "font-variation-settings", css_font_settings, variations, "", CSS_FIRST_PHASE, {0}) \
    X(font_variant_ligatures, "font-variant-ligatures", css_font_settings, ligatures, "", 0, {0}) \
    X(font_variant_numeric, "font-variant-numeric", css_font_settings, numerals, "", 0, {0}) \
    X(font_variant_east_asian, "font-variant-east-asian", css_font_settings, east_asian, "", 0, {0}) \
    X(letter_spacing, "letter-spacing", css_length, length_x, "normal", CSS_ATTRIBUTE, CSS_WORD(CSS_NORMAL)) \
    X(word_spacing, "word-spacing", css_length, length_x, "normal", CSS_ATTRIBUTE, CSS_WORD(CSS_NORMAL)) \
    X(kerning, "kerning", css_length, length_x, "auto", CSS_ATTRIBUTE, CSS_WORD(CSS_AUTO)) \
    X(glyph_orientation_horizontal, "glyph-orientation-horizontal", double, quarter_turns, "", CSS_ATTRIBUTE, 0) \
    X(text_indent, "text-indent", css_length, length_x, "", 0, CSS_PX(0)) \
    X(line_height, "line-height", css_line_height, line_height, "", CSS_SECOND_PHASE, {CSS_LINE_NORMAL, 0}) \
    X(text_underline_offset, "text-underline-offset", css_length, length_y, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(tab_size, "tab-size", double, number, "", 0, 8) \
    X(text_shadow, "text-shadow", css_shadow_list, shadows, "", 0, {0}) \
    X(font_style, "font-style", css_keyword, font_style, "normal italic oblique", CSS_ATTRIBUTE | CSS_FIRST_PHASE, CSS_NORMAL) \
    X(font_variant_caps, "font-variant-caps", css_keyword, keyword, "normal small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps", 0, CSS_NORMAL) \
    X(font_variant_position, "font-variant-position", css_keyword, keyword, "normal sub super", 0, CSS_NORMAL) \
    X(font_kerning, "font-kerning", css_keyword, keyword, "auto normal none", 0, CSS_AUTO) \
    X(font_synthesis_weight, "font-synthesis-weight", css_keyword, keyword, "auto none", 0, CSS_AUTO) \
    X(font_synthesis_style, "font-synthesis-style", css_keyword, keyword, "auto none", 0, CSS_AUTO) \
    X(text_anchor, "text-anchor", css_keyword, keyword, "start middle end", CSS_ATTRIBUTE, CSS_START) \
    X(text_align, "text-align", css_keyword, text_align, "start end left right center justify -webkit-center -webkit-right", 0, CSS_START) \
    X(text_transform, "text-transform", css_keyword, keyword, "none capitalize uppercase lowercase full-width", 0, CSS_NONE) \
    X(text_rendering, "text-rendering", css_keyword, keyword, "auto optimizeSpeed optimizeLegibility geometricPrecision", CSS_ATTRIBUTE, CSS_AUTO) \
    X(text_underline_position, "text-underline-position", css_keyword, keyword, "auto from-font under", 0, CSS_AUTO) \
    X(text_orientation, "text-orientation", css_keyword, keyword, "mixed upright sideways", 0, CSS_MIXED) \
    X(writing_mode, "writing-mode", css_keyword, writing_mode, "horizontal-tb vertical-rl vertical-lr sideways-rl sideways-lr", CSS_ATTRIBUTE, CSS_HORIZONTAL_TB) \
    X(direction, "direction", css_keyword, keyword, "ltr rtl", CSS_ATTRIBUTE, CSS_LTR) \
    X(dominant_baseline, "dominant-baseline", css_keyword, keyword, "auto use-script no-change reset-size ideographic alphabetic hanging mathematical central middle text-after-edge text-before-edge text-top text-bottom", CSS_ATTRIBUTE, CSS_AUTO) \
    X(white_space_collapse, "white-space-collapse", css_keyword, keyword, "collapse preserve preserve-breaks preserve-spaces break-spaces", 0, CSS_COLLAPSE) \
    X(text_wrap_mode, "text-wrap-mode", css_keyword, keyword, "wrap nowrap", 0, CSS_WRAP) \
    X(overflow_wrap, "overflow-wrap", css_keyword, keyword, "normal break-word anywhere", 0, CSS_NORMAL) \
    X(word_break, "word-break", css_keyword, keyword, "normal break-all keep-all break-word", 0, CSS_NORMAL) \
    X(color_scheme, "color-scheme", css_keyword, color_scheme, "", CSS_FIRST_PHASE, CSS_NORMAL) \
    X(list_style_type, "list-style-type", css_keyword, keyword, "none disc circle square decimal decimal-leading-zero lower-alpha upper-alpha lower-latin upper-latin lower-roman upper-roman", 0, CSS_DISC) \
    X(list_style_position, "list-style-position", css_keyword, keyword, "outside inside", 0, CSS_OUTSIDE) \
    X(border_collapse, "border-collapse", css_keyword, keyword, "separate collapse", 0, CSS_SEPARATE) \
    X(border_spacing, "border-spacing", geom_size, spacing, "", 0, {0, 0})

/* clang-format on */

#define CSS_AS_FIELD(field, name, type, ...) type field;

typedef struct {
    CSS_EFFECT_PROPERTIES(CSS_AS_FIELD)
} css_effects;

typedef struct {
    CSS_TEXT_PROPERTIES(CSS_AS_FIELD)
    const char *language; /* From `xml:lang` or `lang`; NULL if unknown. */
    /* What `white-space-collapse` and `text-wrap-mode` come to: CSS_NORMAL, CSS_NOWRAP, CSS_PRE,
     * CSS_PRE_WRAP, CSS_PRE_LINE, CSS_BREAK_SPACES or CSS_PRESERVE_SPACES. */
    css_keyword white_space;
    bool has_own_size; /* Its size comes from a length, and not from the default size. */
} css_text;

typedef struct css_box css_box; /* What only HTML uses: see box.h. */
typedef struct css_variables css_variables;

typedef struct { /* An element's computed style. It may be copied. */
    /* Inherited. */
    CSS_PAINTING_PROPERTIES(CSS_AS_FIELD)
    const css_text *text;
    const css_variables *variables;
    /* Not inherited, from `effects` on. */
    const css_effects *effects;
    const css_box *box;
    CSS_ELEMENT_PROPERTIES(CSS_AS_FIELD)
} css_style;

static inline css_color css_used_color(const css_style *style, css_color color) {
    return color.is_current ? style->color : color;
}
