/* confined.h: opens files inside a permitted folder, and no others. */
#pragma once

#include "lib/base/arena.h"

/* Opens the regular file at `path`, which is relative to the folder `start`, if it lies in `folder` or below
 * after symbolic links are resolved. Returns its descriptor and puts its absolute path in `*location`.
 * Otherwise fails the job and returns -1; JOB_ERROR_NOT_FOUND means that it would be allowed but is missing.
 * The outcome tells nothing about what exists outside the folder. */
int confined_open(job_context *job, const char *folder, const char *start, const char *path, arena *memory,
                  const char **location);
