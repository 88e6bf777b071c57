/* content.h: the inside of a paragraph, and the stages that work on it.
 *
 * Spans hold characters, shaping groups those into clusters of glyphs, and placing gives each cluster a
 * matrix. All three arrays stay in logical order. Vertical text is set as if it were horizontal, with its
 * upright glyphs lying on their left side, and is turned a quarter clockwise when it is placed. */
#pragma once

#include "text/fonts/stack.h"

enum { TEXT_UNDERLINE, TEXT_OVERLINE, TEXT_LINE_THROUGH, TEXT_LINE_KINDS }; /* css_decoration_lines' bits. */
#define TEXT_NO_SPAN UINT32_MAX

typedef struct {
    const dom_node *element;
    css_style style;
    text_stack *stack;
    uint32_t parent;
    uint32_t after;      /* The next span that is not inside it. Spans are in document order. */
    uint32_t first, end; /* Its characters, with those of the spans inside it. */
    uint32_t decorators[TEXT_LINE_KINDS]; /* The spans that give it each line, or TEXT_NO_SPAN. */
    geom_point offset;                    /* As in text_inline. */
    double raise;                         /* Above the outermost span's baseline. */
    double start_room, end_room;
    double letter_spacing, word_spacing;
    double above, below; /* The line height that it and its ancestors need on each side of the baseline. */
    bool is_box;
    text_box box;
    const scene_paint_style *paint_style; /* Made when it is first drawn. */
} text_span;

typedef struct {
    uint32_t span;
    uint8_t level;     /* Odd for right to left (UAX 9). */
    uint8_t gap_level; /* The lowest among it and the bidi controls that spans put just before it. */
    bool starts_grapheme : 1;
    bool starts_chunk : 1; /* Nothing is shaped or reordered across its start. */
    bool is_moved : 1;     /* It has an offset of its own, and so forms no optional ligature. */
    bool is_collapsible : 1;
} text_character;

typedef struct {
    uint32_t id;
    float x, y; /* In ems, from its cluster's origin. */
} text_glyph;

typedef enum __attribute__((packed)) {
    TEXT_NO_BREAK,
    TEXT_MAY_BREAK,
    TEXT_MAY_HYPHENATE,
    TEXT_MUST_BREAK
} text_break;

typedef struct {          /* A typographic character: it moves and turns as one. */
    uint32_t first, span; /* Its first character, and that one's span. */
    uint32_t first_glyph, glyph_count;
    text_font *font;
    double size;
    double advance, spacing;        /* The spacing follows it in the direction of reading. */
    double room_before, room_after; /* Inline margins, borders and padding of its spans. */
    geom_matrix to_paragraph; /* From its space, whose origin is its left end on the alphabetic baseline. */
    uint32_t line;
    uint8_t level;
    text_break break_after;
    bool is_upright, is_hidden;
} text_cluster;

struct text_paragraph {
    text_engine *engine;
    job_context *job;
    const layout_state *state;
    text_dialect dialect;
    int turn;         /* Of its lines, in quarters clockwise: 0, 1 or -1. */
    bool is_vertical; /* Not merely turned: it may have upright glyphs, and is centred on its line. */
    bool is_right_to_left;
    bool may_reorder;
    bool knows_breaks;
    bool hides_words; /* It has Thai or similar text, whose word breaks cannot be found. */
    uint32_t open_span;

    VECTOR(text_span) spans;
    VECTOR(uint32_t) codes;
    VECTOR(text_character) characters; /* One for each code. */
    VECTOR(text_cluster) clusters;
    VECTOR(text_glyph) glyphs;

    VECTOR(uint32_t) order; /* See text_reorder(). */
    VECTOR(scene_glyph) drawn_glyphs;
    VECTOR(const scene_node *) drawn_nodes;
};

static inline text_span *text_span_of(const text_paragraph *paragraph, const text_cluster *cluster) {
    return &paragraph->spans.items[cluster->span];
}
static inline uint32_t text_code_of(const text_paragraph *paragraph, const text_cluster *cluster) {
    return paragraph->codes.items[cluster->first];
}
static inline bool text_wraps(const css_text *style) {
    return style->white_space != CSS_NOWRAP && style->white_space != CSS_PRE;
}
/* How far left of its origin its spacing reaches. */
static inline double text_spacing_on_left(const text_cluster *cluster) {
    return cluster->level % 2 ? cluster->spacing : 0;
}

/* ---- paragraph.c ---- */

/* Frees it for good, where text_paragraph_free() may keep it as the engine's spare. */
void text_paragraph_destroy(text_paragraph *paragraph);
/* Drops a last collapsible space and closes the outermost span. text_shape() does this too. */
void text_end_content(text_paragraph *paragraph);
/* The first cluster that starts at or after a character. */
uint32_t text_cluster_from(const text_paragraph *paragraph, uint32_t character);

/* ---- characters.c ---- */

void text_add_code(text_paragraph *paragraph, uint32_t code);

/* ---- bidi.c ---- */

/* Sets the characters' levels, and for `unicode-bidi: plaintext` the paragraph's direction. */
bool text_resolve_levels(text_paragraph *paragraph);
/* Fills `order` with the clusters from `first` to before `end`, from left to right. */
bool text_reorder(text_paragraph *paragraph, uint32_t first, uint32_t end);

/* ---- breaks.c ---- */

/* Sets the clusters' `break_after`. */
bool text_find_breaks(text_paragraph *paragraph);

/* ---- lines.c ---- */

/* The distance between lines of this span alone. */
double text_line_height(const text_paragraph *paragraph, const text_span *span);

typedef struct {
    double width;
    css_keyword align;   /* A value of `text-align`; with CSS_NO_KEYWORD, each line takes its first span's. */
    bool stacks_upwards; /* For vertical-lr: lines go towards negative y. */
} text_column;
bool text_fill_column(text_paragraph *paragraph, text_column column, text_block *out);
