/* run.h: shapes characters that share a font, a script and a direction. */
#pragma once

#include "text/shaping/content.h"

typedef struct {
    uint32_t first, end;
    text_stack *stack;
    text_font *font;
    hb_script_t script;
    uint8_t level;
    bool is_upright;    /* In vertical text. */
    bool is_small_caps; /* Capitals are shrunk to stand in for small ones. */
    bool forbids_ligatures;
} text_run;

/* Appends the run's clusters and glyphs to the paragraph. */
bool text_shape_run(text_paragraph *paragraph, const text_run *run);
/* Appends a cluster without glyphs for the character at `first`. NULL on failure. */
text_cluster *text_add_cluster(text_paragraph *paragraph, const text_run *run, uint32_t first);
