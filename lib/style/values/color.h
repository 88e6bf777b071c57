/* color.h: reads colours (CSS Color 4 and 5). On failure the cursor stays where it was. */
#pragma once

#include "lib/style/values/color_space.h"
#include "lib/style/values/reader.h"

bool css_read_color(css_reader *reader, scan_cursor *in, css_color *out);
/* Reads "in oklch longer hue" and the like. */
bool css_read_mixing(scan_cursor *in, css_mixing *out);

bool css_named_color(scan_cursor name, uint32_t *rgb);
bool css_system_color(scan_cursor name, bool is_dark, uint32_t *rgb);
