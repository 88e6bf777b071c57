/* drawing.h: takes one input through the library, from its name to a picture. */
#pragma once

#include "tools/command/input.h"
#include "tools/command/renderer.h"

/* The caller may adjust `view` and `options` before each step. */
typedef struct {
    const command_settings *settings;
    message_log *log;
    reticle_view view;
    reticle_options options;
    input_name input;
    reticle_document *document;
    reticle_picture *picture;
} command_drawing;

/* Starts the time limit. Each step logs its failure in `log`; end the drawing whatever happens. */
void drawing_begin(command_drawing *drawing, const command_renderer *renderer, message_log *log);
/* Sets `document`. See input_parse() for `operand`. */
bool drawing_load(command_drawing *drawing, const char *operand);
/* The same for an SVG that is already in memory. */
bool drawing_load_bytes(command_drawing *drawing, const char *name, const void *data, size_t length);
/* Sets `picture`. */
bool drawing_lay_out(command_drawing *drawing);
/* Fails if there was a warning and the settings are strict. */
bool drawing_check_strict(const command_drawing *drawing);
void drawing_end(command_drawing *drawing);
