/* names.h: carries the names of XML 1.0's fifth edition through expat, which knows only the fourth's letters.
 */
#pragma once

#include "lib/base/scan.h"
#include "lib/base/vector.h"

/* Appends a name with its letters outside ASCII escaped. What no edition allows is left for expat to refuse.
 */
void dom_escape_name(job_context *job, vector_bytes *out, scan_cursor name);
/* Appends the original to `room`, which must have space for the escaped name, and returns it there. */
scan_cursor dom_unescape_name(vector_bytes *room, scan_cursor name);
