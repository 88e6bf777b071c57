/* system.h: what fontconfig knows: the installed faces, stand-ins for families, and an order for fallback.
 * One thread at a time. */
#pragma once

#include "text/fonts/catalog.h"

typedef struct text_system text_system;

/* Fills `catalog`, which must be released first. NULL if the job failed, or, with a warning, if fontconfig
 * is not installed. */
text_system *text_system_open(job_context *job, text_catalog *catalog);
void text_system_close(text_system *system);

/* The installed family that is configured for a generic one, or as an equivalent of a named one; or NULL. */
const char *text_system_substitute(job_context *job, text_system *system, const char *family,
                                   bool is_generic);
/* All faces, the best for a generic family and a language (may be NULL) first. Valid until the next call. */
const text_faces *text_system_sorted(job_context *job, text_system *system, const char *generic,
                                     const char *language);
/* False only if the face certainly lacks the character. */
bool text_system_may_have(const text_system *system, const text_face *face, uint32_t code);
