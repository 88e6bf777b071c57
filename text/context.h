/* context.h: what a text engine remembers during one layout. */
#pragma once

#include "text/fonts/fonts.h"
#include "text/shaping/paragraph.h"

typedef struct {
    layout_text_engine interface; /* First, so that either address gives the other. */
    job_context *job;
    text_fonts *fonts;
    bool owns_fonts, has_sought_svg_fonts;
    const text_harfbuzz *hb; /* NULL until text is met. */
    arena memory;

    map stacks;       /* text_stack, by a style's font properties. */
    map instances;    /* text_font, by face, variations and synthesis. */
    map fallbacks;    /* text_face, by cluster, text_look and language. */
    map web_families; /* text_web_face lists, by cascade and family. */
    map web_files;    /* text_face, by cascade and URL. */
    map languages;    /* HarfBuzz's, by tag. */
    map runs;         /* Shaped runs, by font and characters. */
    map decorations;  /* Text decoration lines of an element and its ancestors, by its address. */
    map outlines;     /* Of the shapes that text follows or fills, by element and viewport. */
    map rulers;       /* Arc-length tables for `textPath`, by outline or element. */
    vector_bytes key; /* For looking any of these up. */

    hb_buffer_t *buffer;
    hb_draw_funcs_t *pen;
    geom_builder builder;
    struct text_fribidi *fribidi;
    struct text_unibreak *unibreak;
    text_paragraph *spare; /* A freed paragraph, kept so that its arrays can be reused. */
} text_engine;

static inline text_engine *text_engine_of(layout_text_engine *interface) {
    return (text_engine *)interface;
}

/* Loads the fonts at the first call. False if the job has failed. */
bool text_engine_start(text_engine *engine);

/* Charges the font budget for memory whose size a font file controls, since a small font can demand any
 * amount. False if the limit is exceeded. */
bool text_engine_spend(text_engine *engine, uint64_t bytes);

/* Appends to the key, which the caller first empties. */
void text_key_add(text_engine *engine, const void *bytes, size_t length);
#define TEXT_KEY_ADD(engine, variable) text_key_add(engine, &(variable), sizeof(__typeof__(variable)))
/* Appends the start of a string, which may be NULL. */
void text_key_add_string(text_engine *engine, const char *string);
/* The table's entry for the key, which is zero if it is new. NULL if the job has failed. */
map_entry *text_key_entry(text_engine *engine, map *table);
