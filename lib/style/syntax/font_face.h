/* font_face.h: reads the descriptors of @font-face (CSS Fonts 4 §4). */
#pragma once

#include "lib/style/values/reader.h"

/* False if the rule names no family or no source in a format that can be read. `place` is left alone. */
bool css_read_font_face(css_reader *reader, scan_cursor block, css_font_face *out);
