/* encoding.h: finds out how a file's text is encoded, whatever it claims, and makes it UTF-8. */
#pragma once

#include "lib/base/scan.h"
#include "lib/base/vector.h"

/* Turns `*text` into valid UTF-8 without a byte-order mark or trailing NULs, and warns where it had to guess.
 * If the bytes must change, the result lives in `converted`, which the caller releases. */
bool dom_decode(job_context *job, const char *name, scan_cursor *text, vector_bytes *converted);
