/* url.h: the syntax of links, and the content of data: URLs. */
#pragma once

#include "lib/dom/links/resource.h"

/* The scheme without its colon; empty if there is none. A Windows drive letter is none. */
scan_cursor dom_url_scheme(scan_cursor url);
/* Where the fragment's "#" is, or the end. */
const char *dom_url_fragment(scan_cursor url);
/* A percent-decoded copy with a NUL after it; `at` is NULL without memory. */
scan_cursor dom_url_decode(arena *memory, scan_cursor text);

/* Decodes a data: URL that has no fragment. Fails the job with JOB_ERROR_FORMAT if it is damaged. */
bool dom_url_read_data(job_context *job, scan_cursor url, arena *memory, scan_cursor *out);
