/* settings.h: everything that a command line can say. */
#pragma once

#include "tools/command/support/string_tools.h"
#include <reticle.h>

typedef struct {
    double x, y;
} settings_pair;

typedef struct {
    bool is_given;
    reticle_color value;
} settings_color;

typedef struct {
    bool is_given;
    reticle_format value;
} settings_format;

typedef struct {
    bool is_drawing;
    reticle_rect window;
} settings_area;

/* Zero means that an option was not given. The fields are in the order of their topics, not of their sizes.
 * NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding) */
typedef struct {
    string_list operands;
    bool wants_help, wants_version, is_quiet, is_strict;
    bool is_ignored; /* Set by the flags that are accepted and mean nothing here. */

    const char *output;
    settings_format format;
    reticle_compression compression;
    double quality;
    bool wants_world_file;

    const char *width, *height, *page_width, *page_height, *left, *top; /* Text, until the dpi is known. */
    settings_pair zoom, viewport, dpi;
    bool keeps_aspect_ratio;

    const char *fragment, *element_id, *stylesheet, *languages;
    settings_area area;
    settings_color background, current_color;
    bool is_dark;
    reticle_host vector_effect_host;

    string_list font_files, font_dirs, generic_fonts;
    const char *font_family;
    bool no_system_fonts;

    const char *resources_dir;
    bool no_resources, is_unlimited;
    double jobs, timeout, max_pixels;

    const char *output_dir, *files_from, *report;
    bool splits_at_nul, skips_existing;

    const char *query_id;
    bool queries_all, is_clipped, wants_json;
    double thumbnail_size;
    const char *diff, *diffs_dir, *html, *junit, *renderer;
    bool is_exact, updates;

    string_list texts; /* Owns what the strings above point to. */
} command_settings;
