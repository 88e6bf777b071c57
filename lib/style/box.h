/* box.h: the properties that only HTML uses. None is inherited; rows are as in properties.h. */
#pragma once

#include "lib/style/properties.h"

typedef struct {
    const char *text;
    bool names_attribute;
} css_content_item;

typedef struct { /* Empty unless the style is that of a pseudo-element which generates a box. */
    const css_content_item *items;
    size_t count;
} css_content;

#define CSS_LINE_STYLES "none hidden solid dotted dashed double groove ridge inset outset"
#define CSS_ALIGNMENTS "normal stretch center start end flex-start flex-end baseline"
#define CSS_DISTRIBUTIONS CSS_ALIGNMENTS " left right space-between space-around space-evenly"

/* clang-format off */
#define CSS_BOX_PROPERTIES(X) \
    X(margin_top, "margin-top", css_length, length, "auto", 0, CSS_PX(0)) \
    X(margin_right, "margin-right", css_length, length, "auto", 0, CSS_PX(0)) \
    X(margin_bottom, "margin-bottom", css_length, length, "auto", 0, CSS_PX(0)) \
    X(margin_left, "margin-left", css_length, length, "auto", 0, CSS_PX(0)) \
    X(padding_top, "padding-top", css_length, extent, "", 0, CSS_PX(0)) \
    X(padding_right, "padding-right", css_length, extent, "", 0, CSS_PX(0)) \
    X(padding_bottom, "padding-bottom", css_length, extent, "", 0, CSS_PX(0)) \
    X(padding_left, "padding-left", css_length, extent, "", 0, CSS_PX(0)) \
    X(top, "top", css_length, length, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(right, "right", css_length, length, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(bottom, "bottom", css_length, length, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(left, "left", css_length, length, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(border_top_width, "border-top-width", double, line_width, "", 0, 3) \
    X(border_right_width, "border-right-width", double, line_width, "", 0, 3) \
    X(border_bottom_width, "border-bottom-width", double, line_width, "", 0, 3) \
    X(border_left_width, "border-left-width", double, line_width, "", 0, 3) \
    X(border_top_color, "border-top-color", css_color, color, "", 0, CSS_CURRENT) \
    X(border_right_color, "border-right-color", css_color, color, "", 0, CSS_CURRENT) \
    X(border_bottom_color, "border-bottom-color", css_color, color, "", 0, CSS_CURRENT) \
    X(border_left_color, "border-left-color", css_color, color, "", 0, CSS_CURRENT) \
    X(border_top_style, "border-top-style", css_keyword, keyword, CSS_LINE_STYLES, 0, CSS_NONE) \
    X(border_right_style, "border-right-style", css_keyword, keyword, CSS_LINE_STYLES, 0, CSS_NONE) \
    X(border_bottom_style, "border-bottom-style", css_keyword, keyword, CSS_LINE_STYLES, 0, CSS_NONE) \
    X(border_left_style, "border-left-style", css_keyword, keyword, CSS_LINE_STYLES, 0, CSS_NONE) \
    X(border_top_left_radius, "border-top-left-radius", css_position, corner, "", 0, {CSS_PX(0), CSS_PX(0)}) \
    X(border_top_right_radius, "border-top-right-radius", css_position, corner, "", 0, {CSS_PX(0), CSS_PX(0)}) \
    X(border_bottom_right_radius, "border-bottom-right-radius", css_position, corner, "", 0, {CSS_PX(0), CSS_PX(0)}) \
    X(border_bottom_left_radius, "border-bottom-left-radius", css_position, corner, "", 0, {CSS_PX(0), CSS_PX(0)}) \
    X(min_width, "min-width", css_length, extent_x, "auto min-content max-content fit-content", 0, CSS_WORD(CSS_AUTO)) \
    X(max_width, "max-width", css_length, extent_x, "none min-content max-content fit-content", 0, CSS_WORD(CSS_NONE)) \
    X(min_height, "min-height", css_length, extent_y, "auto min-content max-content fit-content", 0, CSS_WORD(CSS_AUTO)) \
    X(max_height, "max-height", css_length, extent_y, "none min-content max-content fit-content", 0, CSS_WORD(CSS_NONE)) \
    X(vertical_align, "vertical-align", css_length, length_y, "baseline sub super top middle bottom text-top text-bottom", 0, CSS_WORD(CSS_BASELINE)) \
    X(flex_basis, "flex-basis", css_length, extent, "auto content min-content max-content fit-content", 0, CSS_WORD(CSS_AUTO)) \
    X(flex_grow, "flex-grow", double, number, "", 0, 0) \
    X(flex_shrink, "flex-shrink", double, number, "", 0, 1) \
    X(order, "order", css_length, integer, "", 0, CSS_PX(0)) \
    X(z_index, "z-index", css_length, integer, "auto", 0, CSS_WORD(CSS_AUTO)) \
    X(content, "content", css_content, content, "", 0, {0}) \
    X(row_gap, "row-gap", css_length, extent_y, "normal", 0, CSS_WORD(CSS_NORMAL)) \
    X(column_gap, "column-gap", css_length, extent_x, "normal", 0, CSS_WORD(CSS_NORMAL)) \
    X(background_image, "background-image", css_image_list, images, "", 0, {0}) \
    X(background_position, "background-position", css_position_list, positions, "", 0, {0}) \
    X(background_size, "background-size", css_position_list, image_sizes, "auto", 0, {0}) \
    X(box_shadow, "box-shadow", css_shadow_list, box_shadows, "", 0, {0}) \
    X(background_repeat, "background-repeat", css_repeat_list, repeats, "", 0, {0}) \
    X(box_sizing, "box-sizing", css_keyword, keyword, "content-box border-box", 0, CSS_CONTENT_BOX) \
    X(position, "position", css_keyword, keyword, "static relative absolute fixed sticky", 0, CSS_STATIC) \
    X(float_side, "float", css_keyword, keyword, "none left right", 0, CSS_NONE) \
    X(flex_direction, "flex-direction", css_keyword, keyword, "row row-reverse column column-reverse", 0, CSS_ROW) \
    X(flex_wrap, "flex-wrap", css_keyword, keyword, "nowrap wrap wrap-reverse", 0, CSS_NOWRAP) \
    X(justify_content, "justify-content", css_keyword, alignment, CSS_DISTRIBUTIONS, 0, CSS_NORMAL) \
    X(align_content, "align-content", css_keyword, alignment, CSS_DISTRIBUTIONS, 0, CSS_NORMAL) \
    X(align_items, "align-items", css_keyword, alignment, CSS_ALIGNMENTS, 0, CSS_NORMAL) \
    X(align_self, "align-self", css_keyword, alignment, "auto " CSS_ALIGNMENTS, 0, CSS_AUTO)
/* clang-format on */

struct css_box {
    CSS_BOX_PROPERTIES(CSS_AS_FIELD)
};
