/* libraries.h: the libraries behind text. Each is loaded on first use, so SVGs without text start faster. */
#pragma once

#include "lib/base/platform/library.h"

#include <hb-ot.h>

#if HB_VERSION_ATLEAST(7, 0, 0)
#define TEXT_DRAW_GLYPH hb_font_draw_glyph
#else
#define TEXT_DRAW_GLYPH hb_font_get_glyph_shape
#endif
#define TEXT_EXPANDED(X, function) X(function)

/* clang-format off */
#define TEXT_HARFBUZZ_FUNCTIONS(X) \
    X(hb_blob_create) X(hb_blob_create_from_file_or_fail) X(hb_blob_destroy) X(hb_blob_get_data) \
    X(hb_buffer_add_codepoints) X(hb_buffer_allocation_successful) X(hb_buffer_clear_contents) \
    X(hb_buffer_create) X(hb_buffer_destroy) X(hb_buffer_get_glyph_infos) X(hb_buffer_get_glyph_positions) \
    X(hb_buffer_reverse_clusters) X(hb_buffer_set_segment_properties) \
    X(hb_draw_funcs_create) X(hb_draw_funcs_destroy) X(hb_draw_funcs_is_immutable) \
    X(hb_draw_funcs_set_close_path_func) \
    X(hb_draw_funcs_set_cubic_to_func) X(hb_draw_funcs_set_line_to_func) X(hb_draw_funcs_set_move_to_func) \
    X(hb_face_count) X(hb_face_create) X(hb_face_destroy) X(hb_face_get_glyph_count) X(hb_face_get_upem) \
    X(hb_face_get_index) X(hb_face_reference_blob) X(hb_face_reference_table) \
    X(hb_font_create) X(hb_font_destroy) X(hb_font_get_face) X(hb_font_get_glyph_extents) \
    X(hb_font_get_glyph_h_advance) X(hb_font_get_h_extents) X(hb_font_get_nominal_glyph) \
    X(hb_font_get_empty) X(hb_font_get_glyph_v_origin) \
    X(hb_font_make_immutable) X(hb_font_set_variations) TEXT_EXPANDED(X, TEXT_DRAW_GLYPH) \
    X(hb_language_from_string) X(hb_language_to_string) \
    X(hb_ot_color_glyph_get_layers) X(hb_ot_color_glyph_reference_png) X(hb_ot_color_palette_get_colors) \
    X(hb_ot_color_has_svg) X(hb_ot_layout_table_get_feature_tags) \
    X(hb_ot_metrics_get_position) X(hb_ot_name_get_utf8) X(hb_ot_name_list_names) \
    X(hb_ot_var_find_axis_info) X(hb_ot_var_has_data) \
    X(hb_shape_full) X(hb_style_get_value) \
    X(hb_unicode_compose) X(hb_unicode_decompose) X(hb_unicode_funcs_get_default) \
    X(hb_unicode_general_category) X(hb_unicode_script)
/* clang-format on */

typedef struct {
    TEXT_HARFBUZZ_FUNCTIONS(LIBRARY_POINTER)
    hb_unicode_funcs_t *unicode; /* Set once the functions are. */
} text_harfbuzz;

/* Does nothing if `hb` is already loaded. */
bool text_load_harfbuzz(job_context *job, text_harfbuzz *hb);
