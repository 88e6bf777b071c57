/* renderer.h: the settings in the library's terms, made once and shared by every input and thread. */
#pragma once

#include "tools/command/options/settings.h"
#include "tools/command/support/messages.h"

/* The defaults of reticle_options, for what the command itself reads or allocates. */
enum { DEFAULT_MAX_INPUT_BYTES = 512 << 20, DEFAULT_MAX_PIXELS = 16384 * 16384 };

typedef struct {
    const command_settings *settings;
    reticle_view view;
    reticle_options options; /* Without what differs by input: the log and the deadline. */
    reticle_fonts *fonts;
    char *stylesheet;
} command_renderer;

/* Reads the style sheet and registers the fonts; RETICLE_ERROR_ARGUMENT means wrong usage. Keeps a pointer
 * to `settings`. Call renderer_close() whatever the result. */
reticle_status renderer_open(command_renderer *renderer, const command_settings *settings, message_log *log);
void renderer_close(command_renderer *renderer);

/* Which messages these settings let through. */
messages_display renderer_display(const command_settings *settings);
