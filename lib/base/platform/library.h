/* library.h: loads a shared library at its first use, so that files without it do not pay for it.
 *
 *     #define WEBP_FUNCTIONS(X) X(WebPGetInfo) X(WebPDecodeBGRAInto)
 *     struct { WEBP_FUNCTIONS(LIBRARY_POINTER) } webp;
 *     library_load(job, LIBRARY_WEBP, WEBP_FUNCTIONS(LIBRARY_NAME), &webp);
 */
#pragma once

#include "lib/base/job.h"

#define LIBRARY_POINTER(function) __typeof__(function) *(function);
#define LIBRARY_NAME(function) #function "\0"

/* The file names of each library, best first, each ending in a NUL. tools/deb finds the packages to depend
 * on among the strings that the code uses, so they are spelled out. */
#define LIBRARY_FONTCONFIG "libfontconfig.so.1\0"
#define LIBRARY_FREETYPE "libfreetype.so.6\0"
#define LIBRARY_FRIBIDI "libfribidi.so.0\0"
#define LIBRARY_GIF "libgif.so.7\0"
#define LIBRARY_HARFBUZZ "libharfbuzz.so.0\0"
#define LIBRARY_LCMS "liblcms2.so.2\0"
#define LIBRARY_WEBP "libwebp.so.7\0"
/* Only the one whose header was compiled against will do. */
#define LIBRARY_JPEG(version) \
    ((version) >= 80 ? "libjpeg.so.8\0" : (version) >= 70 ? "libjpeg.so.7\0" : "libjpeg.so.62\0")
/* PROJ 9, 8, 7, and whichever a development package points to. */
#define LIBRARY_PROJ "libproj.so.25\0libproj.so.22\0libproj.so.19\0libproj.so\0"
/* Its name changes with each major version, though the function that we call does not. */
#define LIBRARY_UNIBREAK                                                       \
    "libunibreak.so.8\0libunibreak.so.7\0libunibreak.so.6\0libunibreak.so.5\0" \
    "libunibreak.so.4\0libunibreak.so.3\0libunibreak.so.2\0libunibreak.so.1\0"

/* Fills a struct of function pointers in the order of `names`. If the library or a function is missing, it
 * returns false and fails `job`, unless that is NULL. The library stays loaded, so later calls are cheap. */
bool library_load(job_context *job, const char *library, const char *names, void *pointers);
