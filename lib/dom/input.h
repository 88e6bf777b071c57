/* input.h: gets a file's bytes, read and unpacked, within the limit on input. The results have a NUL
 * after them. */
#pragma once

#include "lib/base/arena.h"
#include "lib/base/scan.h"

/* False, with the job failed, if `length` is past the limit. */
bool dom_input_fits(job_context *job, uint64_t length, job_place place);

/* Reads to the end, and returns the buffer for budget_free(); NULL on failure. The deadline and a cancel
 * also end the wait for a pipe. */
char *dom_input_read(job_context *job, int handle, job_place place, scan_cursor *out);

/* Replaces `*bytes` by their content if they are gzip. */
bool dom_input_gunzip(job_context *job, job_place place, arena *memory, scan_cursor *bytes);
