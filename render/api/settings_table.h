/* settings_table.h: every setting by name, with its parser. */
#pragma once

#include "render/api/internal.h"

/* Zero means that nothing was set. Strings point to the text that was parsed. */
typedef struct {
    reticle_view view;
    reticle_encoding encoding;
    reticle_options options;
    const char *width, *height, *page_width, *page_height, *left, *top; /* Text, until the dpi is known. */
    const char *font_family;
    reticle_color current_color;
    int64_t date;
    bool has_date, is_pdf_1_4, text_to_paths, drops_image_data;
    double timeout, jobs, max_pixels;
    bool has_format, has_current_color, keeps_aspect_ratio, crops_to_ink, is_dark;
    bool no_system_fonts, no_resources, is_unlimited;
} settings_values;

typedef struct {
    /* `field` is the part of `values` that the row names. Both may be spoiled if it returns false. */
    bool (*parse)(const char *text, settings_values *values, void *field);
    const char *expected; /* Completes "NAME takes ...". */
} settings_kind;

typedef struct {
    const char *name;
    const settings_kind *kind;
    size_t field; /* An offset into settings_values. */
} settings_row;

/* NULL if there is no such setting. */
const settings_row *settings_find(const char *name);
