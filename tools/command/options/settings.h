/* settings.h: everything that a command line can say. */
#pragma once

#include "tools/command/support/string_tools.h"
#include <reticle.h>

/* Zero means that an option was not given. The fields are in the order of their topics, not of their sizes.
 * NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding) */
typedef struct {
    string_list operands;
    reticle_settings *drawing; /* The options that the library knows by name. */
    string_list picture_words; /* The options that change the picture, to pass on to another renderer. */
    bool wants_help, wants_version, is_quiet, is_strict;
    bool is_ignored; /* Set by the flags that are accepted and mean nothing here. */

    const char *output;
    bool wants_world_file;

    const char *output_dir, *files_from, *report;
    bool splits_at_nul, skips_existing;

    const char *query_id;
    bool queries_all, is_clipped, wants_json;
    double thumbnail_size;
    const char *diff, *diffs_dir, *html, *junit, *renderer;
    bool is_exact, updates;

    string_list texts; /* Owns what the strings above point to. */
} command_settings;
