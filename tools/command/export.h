/* export.h: writes a drawing's picture to its file, with a world file if that is asked for. */
#pragma once

#include "tools/command/drawing.h"

/* Whether a picture may go to `path`, which is NULL for stdout; explains the wrong usage if not. */
bool export_check_usage(const command_settings *settings, const char *path);
/* Warns of an unknown extension, and of options that the format has no use for. `path` may be NULL. */
void export_warn_of_usage(const command_settings *settings, const char *path);
/* By --format, or else by the extension of `path`. */
reticle_encoding export_encoding(const command_settings *settings, const char *path);
/* Frees the drawing's document on the way, to leave its memory to the painter. `flags` are those of
 * reticle_file_create(). */
bool export_picture(command_drawing *drawing, const reticle_encoding *encoding, const char *path,
                    uint32_t flags);

/* Writes each operand as a page of one file, or if any fails, nothing. */
bool export_pages(const command_renderer *renderer, const reticle_encoding *encoding, const char *path,
                  message_log *log);
