/* woff.h: unpacks web fonts, which HarfBuzz cannot read, with FreeType. */
#pragma once

#include "lib/base/job.h"

typedef struct {
    char *data; /* The caller frees it. NULL if the font is damaged or the job failed. */
    uint32_t length;
    uint32_t face_count; /* Of the packed file. */
} text_sfnt;

bool text_is_woff(const void *data, size_t length);
/* The unpacked size that its header declares, which may be false; 0 if it is no WOFF. */
uint32_t text_woff_declared_length(const void *data, size_t length);
/* One face of a WOFF or WOFF2 file, as a plain font file. */
text_sfnt text_unpack_woff(job_context *job, const void *data, size_t length, uint32_t index);
