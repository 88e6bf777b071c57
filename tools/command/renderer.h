/* renderer.h: the settings in the library's terms, made once and shared by every input and thread. */
#pragma once

#include "tools/command/options/settings.h"
#include "tools/command/support/messages.h"

typedef struct {
    const command_settings *settings;
    reticle_view view;
    reticle_options options; /* Without what differs by input: the log and the deadline. */

} command_renderer;

/* Reads the style sheet and registers the fonts; RETICLE_ERROR_ARGUMENT means wrong usage. Keeps a pointer
 * to `settings`.  */
reticle_status renderer_open(command_renderer *renderer, const command_settings *settings, message_log *log);

/* When work that starts now must end: by --timeout, or else by the default. 0 is no limit. */
double renderer_deadline(const command_renderer *renderer, double default_seconds);

/* Which messages these settings let through. */
messages_display renderer_display(const command_settings *settings);

/* A copy whose view suits the format that `path` (may be NULL) stands for. */
command_renderer renderer_for_output(const command_renderer *renderer, const char *path);
