/* grammar.h: the grammars that the rows of the property table name. Each reads as much as belongs to one
 * value and computes it. After a failure, the cursor and the value mean nothing. */
#pragma once

#include "lib/style/box.h"
#include "lib/style/values/color.h"

typedef union {
    double number;
    unsigned flags;
    const char *url;
    css_keyword keyword;
    css_length length;
    css_length_list lengths;
    css_position position;
    geom_size size;
    css_color color;
    css_paint paint;
    css_paint_order paint_order;
    css_transform transform;
    css_vector_effect vector_effect;
    css_path_data path;
    css_clip_path clip_path;
    const css_clip_rect *clip_rect;
    css_shadow_list shadows;
    css_filter_list filters;
    css_family_list families;
    css_font_settings settings;
    css_line_height line_height;
    css_image_list images;
    css_position_list positions;
    css_repeat_list repeats;
    css_keyword_list keywords;
    css_content content;
} css_value;

typedef bool css_syntax(css_reader *reader, scan_cursor *in, css_value *out);

/* basic.c */
css_syntax css_syntax_keyword, css_syntax_number, css_syntax_alpha, css_syntax_color, css_syntax_url,
    css_syntax_length, css_syntax_length_x, css_syntax_length_y, css_syntax_extent, css_syntax_extent_x,
    css_syntax_extent_y, css_syntax_position, css_syntax_display, css_syntax_overflow,
    css_syntax_color_scheme, css_syntax_alignment, css_syntax_line_width, css_syntax_corner,
    css_syntax_spacing, css_syntax_integer, css_syntax_content;

/* paint.c */
css_syntax css_syntax_paint, css_syntax_miter_limit, css_syntax_dashes, css_syntax_paint_order,
    css_syntax_vector_effect, css_syntax_image_rendering, css_syntax_shadows, css_syntax_box_shadows,
    css_syntax_filters;

/* transform.c */
css_syntax css_syntax_transform, css_syntax_translate, css_syntax_rotate, css_syntax_scale, css_syntax_depth;

/* shape.c */
css_syntax css_syntax_path_data, css_syntax_clip_path, css_syntax_clip_rect;

/* font.c */
css_syntax css_syntax_families, css_syntax_font_size, css_syntax_size_adjust, css_syntax_font_weight,
    css_syntax_font_stretch, css_syntax_font_style, css_syntax_line_height, css_syntax_features,
    css_syntax_variations, css_syntax_ligatures, css_syntax_numerals, css_syntax_east_asian,
    css_syntax_writing_mode, css_syntax_text_align, css_syntax_quarter_turns, css_syntax_decoration_lines;
/* A quoted name, or identifiers with spaces between them. */
bool css_read_family(css_reader *reader, scan_cursor *in, css_family *out);

/* image.c */
css_syntax css_syntax_images, css_syntax_positions, css_syntax_image_sizes, css_syntax_repeats,
    css_syntax_keywords;

/* Which of one to four values each side or corner takes, clockwise from the top. */
static inline size_t css_side_value(size_t side, size_t count) {
    return side < count ? side : side == 3 && count > 1 ? 1 : 0;
}
