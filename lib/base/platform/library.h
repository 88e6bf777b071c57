/* library.h: loads a shared library at its first use, so that files without it do not pay for it.
 *
 *     #define WEBP_FUNCTIONS(X) X(WebPGetInfo) X(WebPDecodeBGRAInto)
 *     struct { WEBP_FUNCTIONS(LIBRARY_POINTER) } webp;
 *     library_load(job, "libwebp.so.7", WEBP_FUNCTIONS(LIBRARY_NAME), &webp);
 */
#pragma once

#include "lib/base/job.h"

#define LIBRARY_POINTER(function) __typeof__(function) *(function);
#define LIBRARY_NAME(function) #function "\0"

/* Fills a struct of function pointers in the order of `names`. Fails the job with JOB_ERROR_UNAVAILABLE if
 * the library or a function is missing. The library stays loaded, which makes later calls cheap. */
bool library_load(job_context *job, const char *soname, const char *names, void *pointers);

/* The same with the first of several sonames that serves. False if none does, which fails no job. */
bool library_load_any(const char *const *sonames, size_t count, const char *names, void *pointers);
