/* setup.h: the renderer for one file of a test: the command line's, plus the options in its NAME.args. */
#pragma once

#include "tools/command/renderer.h"

/* It must not move while it is open. */
typedef struct {
    command_renderer renderer;
    string_list words; /* Of NAME.args. */
    command_settings settings;
} reftest_setup;

bool setup_has_args(const char *svg_path);
/* Call setup_close() whatever the result. */
bool setup_open(reftest_setup *setup, const command_renderer *shared, const char *svg_path, message_log *log);
void setup_close(reftest_setup *setup);
