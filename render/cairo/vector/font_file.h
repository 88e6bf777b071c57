/* font_file.h: writes outlines as a font in the Compact Font Format (Adobe Technical Notes 5176 and 5177).
 *
 * cairo embeds this in place of the original. So a variable instance or a synthetic bold is embedded as it is
 * drawn, and cairo never reads a font that a document brought. */
#pragma once

#include "lib/base/vector.h"
#include "lib/geom/path.h"

enum { FONT_FILE_MOST_GLYPHS = 60000, FONT_FILE_FARTHEST = 15 /* In ems, from a glyph's origin. */ };

typedef struct {
    const geom_path *outline; /* In ems, with y downwards. */
    double advance;
} font_file_glyph;

/* Glyph i of the list gets the index i + 1. Of `name`, only letters, digits and hyphens are kept. */
bool font_file_write(job_context *job, const char *name, const font_file_glyph *glyphs, size_t count,
                     vector_bytes *out);
