/* files.h: reads files, and lists and makes folders. A function that fails leaves the cause in errno. */
#pragma once

#include "lib/base/platform/file.h"
#include "tools/command/support/string_tools.h"

#include <stdint.h>

typedef struct {
    char *data; /* The caller frees it. A NUL follows the last byte. */
    size_t length;
} file_bytes;

/* Reads to the end, or until it has more than `enough` bytes. `deadline` is on reticle_clock(), or 0. */
bool files_read_handle(int handle, size_t enough, double deadline, file_bytes *out);
/* Reads a whole file. Fails with EFBIG if it is larger than 512 MiB. */
bool files_read(const char *path, file_bytes *out);

/* Zero unless it is a regular file. NULL stands for stdin. `size` may be NULL. */
file_identity files_identify(const char *path, uint64_t *size);
/* For qsort() and bsearch(). */
int files_compare_identities(const void *a, const void *b);

bool files_exists(const char *path);
bool files_is_folder(const char *path);
/* Makes a folder, and those above it, unless they exist. */
bool files_make_folders(const char *path);

/* `relative` is the part of `path` below the folder that is walked. `error` is 0 for a file, or the errno
 * of a folder that cannot be read. */
typedef void files_visitor(void *user, const char *path, const char *relative, int error);
/* Visits each .svg and .svgz in a folder and below, in the order of their names. Follows symbolic links to
 * files but not to folders, and passes over pipes and devices. */
void files_walk_svg(const char *folder, files_visitor *visit, void *user);
