/* font_set.h: the inside of a font set, which fonts.c fills and lookup.c searches. */
#pragma once

#include "text/fonts/fonts.h"
#include "text/fonts/system.h"

typedef struct {
    text_font_file file;
    bool is_folder;
} text_source;

struct text_fonts {
    arena memory;
    VECTOR(text_source) sources;
    const char *generics[TEXT_GENERIC_COUNT], *last_resort;
    bool uses_system;

    thread_mutex lock; /* Guards the rest, and the opening of faces. */
    text_harfbuzz hb;
    text_catalog supplied, installed;
    text_system *system;
    map substitutes; /* The system's answers by family, since it is slow to give them. */
};

/* Fills `installed` if the set uses the system's fonts, and returns whether it has any. Needs the lock. */
bool text_fonts_load_system(job_context *job, text_fonts *fonts);
void text_warn_damaged(job_context *job, const char *file);
