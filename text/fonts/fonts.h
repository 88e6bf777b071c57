/* fonts.h: a font set: where fonts come from, and how a name or a character resolves to a face.
 *
 * Adding to a set needs exclusive access; after that, threads may share it. Supplied font files are read when
 * a font is first needed, and the system's fonts only when no supplied one matches. */
#pragma once

#include "text/engine.h"
#include "text/fonts/face.h"

#define TEXT_GENERIC_FAMILIES                                                                   \
    "serif sans-serif monospace cursive fantasy system-ui ui-serif ui-sans-serif ui-monospace " \
    "ui-rounded math emoji fangsong"
/* The positions of those names. */
typedef enum {
    TEXT_SERIF,
    TEXT_SANS_SERIF,
    TEXT_MONOSPACE,
    TEXT_CURSIVE,
    TEXT_FANTASY,
    TEXT_SYSTEM_UI,
    TEXT_UI_SERIF,
    TEXT_UI_SANS_SERIF,
    TEXT_UI_MONOSPACE,
    TEXT_UI_ROUNDED,
    TEXT_MATH,
    TEXT_EMOJI,
    TEXT_FANGSONG,
    TEXT_GENERIC_COUNT
} text_generic;

/* ---- Filling ---- */

text_fonts *text_fonts_create(job_context *job);
void text_fonts_free(text_fonts *fonts);

void text_fonts_add_system(text_fonts *fonts);
bool text_fonts_add_path(job_context *job, text_fonts *fonts, const char *path, bool is_folder);
bool text_fonts_add_memory(job_context *job, text_fonts *fonts, const void *data, size_t length);
bool text_fonts_set_generic(job_context *job, text_fonts *fonts, const char *generic, const char *family);
bool text_fonts_set_last_resort(job_context *job, text_fonts *fonts, const char *family);

/* ---- Asking. A face that is returned is open, and lives as long as the set is not changed. NULL means
 * that there is none, or that the job has failed. ---- */

/* Reads the supplied fonts, and warns of the damaged ones. It must succeed before the calls below. */
const text_harfbuzz *text_fonts_prepare(job_context *job, text_fonts *fonts);

/* By a family's name, a face's full or PostScript name, or an equivalent family with the same metrics. */
const text_face *text_fonts_find(job_context *job, text_fonts *fonts, css_family family, text_look look);
/* Reads a name such as "Arial-BoldMT" as a family and a look, which replaces `*look` if a face is found. */
const text_face *text_fonts_guess(job_context *job, text_fonts *fonts, const char *name, text_look *look);
/* The fallback for text none of whose families exist. NULL only if the set has no fonts. */
const text_face *text_fonts_last_resort(job_context *job, text_fonts *fonts, text_look look);

typedef struct {
    const uint32_t *codes; /* One grapheme cluster. */
    size_t count;
    text_look look;
    const char *language; /* May be NULL. */
    bool wants_color;
    text_generic generic; /* Serif, sans-serif or monospace: the style of face to prefer. */
} text_need;
/* Serif or monospace if the first generic family of the list is, and else sans-serif. */
text_generic text_fallback_generic(css_family_list families);
/* Any face that shows the cluster. */
const text_face *text_fonts_cover(job_context *job, text_fonts *fonts, const text_need *need);

/* Visits every face, open or not. */
bool text_fonts_list(job_context *job, text_fonts *fonts, void (*visit)(void *user, const text_face *face),
                     void *user);

void text_warn_missing_family(job_context *job, job_place place, const char *family, const text_face *used);
