/* paragraph.h: sets a paragraph of styled spans: white space, font fallback, bidi, shaping, lines and glyphs.
 * SVG text calls these directly, and layout through layout_text_engine, which describes each. */
#pragma once

#include "lib/layout/text_engine.h"

bool text_measure_font(layout_text_engine *engine, const layout_state *state, const dom_node *element,
                       const css_text *text, text_metrics *out);
text_paragraph *text_paragraph_create(layout_text_engine *engine, const layout_state *state,
                                      const dom_node *element, const css_style *style, text_dialect dialect);
void text_paragraph_free(text_paragraph *paragraph);
size_t text_open_span(text_paragraph *paragraph, const dom_node *element, const css_style *style,
                      text_inline box);
void text_close_span(text_paragraph *paragraph);
void text_add_characters(text_paragraph *paragraph, const char *text, size_t length);
void text_add_break(text_paragraph *paragraph);
size_t text_add_box(text_paragraph *paragraph, text_box box);
void text_resize_box(text_paragraph *paragraph, size_t span, text_box box);
bool text_shape(text_paragraph *paragraph);
bool text_measure_widths(text_paragraph *paragraph, double *least, double *most);
bool text_break_lines(text_paragraph *paragraph, double width, text_block *out);
bool text_span_rects(const text_paragraph *paragraph, size_t span, text_rects *out);
scene_node *text_draw(text_paragraph *paragraph, geom_matrix to_user);
