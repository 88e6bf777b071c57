/* png_mend.h: rewrites the PNGs that browsers show and libpng would misread. */
#pragma once

#include "lib/base/vector.h"

/* Shortens a tRNS that is longer than the palette, and makes an APNG's first frame its image. Leaves `out`
 * empty if the file needs neither. False if the job failed. */
bool image_mend_png(job_context *job, const uint8_t *data, size_t length, vector_bytes *out);
