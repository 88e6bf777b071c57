/* output.h: writes a file that appears under its name only when it is whole.
 *
 * Where the system allows, the file has no name at all until then, so that even SIGKILL leaves nothing
 * behind. Stdout, pipes and devices are written directly. A file that cannot be replaced, as in a
 * read-only folder, is overwritten once all its content is there. A function that fails leaves the cause in
 * errno. */
#pragma once

#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int handle;
    bool is_staged;           /* The handle is a scratch file, to be copied over the target. */
    char target[PATH_MAX];    /* The file to replace, behind any symbolic link; "" if written directly. */
    char temporary[PATH_MAX]; /* Its name until then, if it has one. */
} output_file;

/* A NULL `path` is stdout. A replaced file keeps its permissions, except that a private one is for its
 * owner alone. Call output_close() whatever this returns. */
bool output_open(output_file *file, const char *path, bool is_private);
/* A signal ends the wait for a full pipe if `*cancel` is then set. `cancel` may be NULL. */
bool output_write(output_file *file, const void *data, size_t length, const atomic_bool *cancel);
bool output_commit(output_file *file);
/* Discards what was not committed. */
void output_close(output_file *file);
