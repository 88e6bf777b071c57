#include "lib/base/platform/confined.h"

#include "lib/base/platform/file.h"
#include "lib/base/scan.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef O_PATH /* Needs no permission to list the folder. */
#define OPEN_FOLDER (O_PATH | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)
#else
#define OPEN_FOLDER (O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)
#endif

/* Joins as URLs do: ".." drops the name before it, without a look at the disk. `start` is absolute. */
static char *join(arena *memory, const char *start, const char *path) {
    size_t length = *path == '/' || strcmp(start, "/") == 0 ? 0 : strlen(start);
    char *joined = arena_take(memory, length + strlen(path) + 2, 1);
    if (!joined)
        return NULL;
    memcpy(joined, start, length);
    while (*(path += strspn(path, "/"))) {
        scan_cursor name = {path, path + strcspn(path, "/")};
        if (scan_equals(name, "..")) {
            while (length && joined[--length] != '/') {
            }
        } else if (!scan_equals(name, ".")) {
            joined[length++] = '/';
            memcpy(joined + length, name.at, scan_length(name));
            length += scan_length(name);
        }
        path = name.end;
    }
    joined[length] = '\0';
    return joined;
}

/* The rest of `path` if it lies below `folder`, else NULL. */
static char *part_below(const char *folder, char *path) {
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

/* A device can act on being opened, so the kind is checked before as well as after; O_NONBLOCK keeps a pipe
 * that is swapped in between from making the call wait. */
static int open_regular(job_context *job, int folder, const char *name) {
    struct stat status;
    int file = -1;
    if (fstatat(folder, name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        (S_ISREG(status.st_mode) &&
         ((file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC)) < 0 ||
          fstat(file, &status) != 0)))
        file_fail(job, JOB_NOWHERE, "cannot read it", "");
    else if (!S_ISREG(status.st_mode))
        job_fail(job, JOB_ERROR_IO, JOB_NOWHERE, "it is not a regular file");
    else
        return file;
    if (file >= 0)
        close(file);
    return -1;
}

/* Steps down from `folder` and follows no symbolic link. The walk is itself the check, so a link that
 * appears after the path was resolved cannot lead outside. */
static int open_below(job_context *job, const char *folder, char *path) {
    int current = open(folder, OPEN_FOLDER);
    for (char *slash; current >= 0 && (slash = strchr(path, '/')); path = slash + 1) {
        *slash = '\0';
        int next = openat(current, path, OPEN_FOLDER), cause = errno;
        close(current);
        current = next;
        errno = cause;
    }
    if (current < 0) {
        file_fail(job, JOB_NOWHERE, "cannot read it", "");
        return -1;
    }
    int file = open_regular(job, current, path);
    close(current);
    return file;
}

/* Whether the deepest part of a missing path that does exist is inside the folder. `resolved` is scratch. */
static bool is_missing_inside(const char *folder, char *path, char resolved[PATH_MAX]) {
    for (char *slash; (slash = strrchr(path, '/'));) {
        *slash = '\0';
        if (realpath(*path ? path : "/", resolved))
            return strcmp(resolved, folder) == 0 || part_below(folder, resolved);
    }
    return false;
}

int confined_open(job_context *job, const char *folder, const char *start, const char *path, arena *memory,
                  const char **location) {
    char permitted[PATH_MAX], resolved[PATH_MAX];
    if (!realpath(folder, permitted) || !realpath(start, resolved)) {
        if (errno == ENOMEM)
            job_out_of_memory(job);
        job_fail_by(job, JOB_RESOURCES_DIR, JOB_ERROR_IO, JOB_NOWHERE,
                    "the folder for linked files is missing");
        return -1;
    }
    if (strlen(path) >= PATH_MAX) {
        job_fail(job, JOB_ERROR_IO, JOB_NOWHERE,
                 "it is too long for a path; a data: URL starts with \"data:\"");
        return -1;
    }
    char *joined = join(memory, resolved, path);
    if (!joined) {
        job_out_of_memory(job);
        return -1;
    }
    *location = joined;
    bool exists = realpath(joined, resolved) != NULL;
    int cause = errno;
    char *below = exists ? part_below(permitted, resolved) : NULL;
    if (below)
        return open_below(job, permitted, below);

    if (!exists && cause == ENOMEM)
        job_out_of_memory(job);
    else if (exists || !is_missing_inside(permitted, joined, resolved))
        job_fail_by(job, JOB_RESOURCES_DIR, JOB_ERROR_IO, JOB_NOWHERE,
                    "it is outside the folder that links may use");
    else if (cause == ENOENT || cause == ENOTDIR)
        job_fail(job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE,
                 "there is no such file; correct the link, or embed it");
    else
        job_fail(job, JOB_ERROR_IO, JOB_NOWHERE, "cannot read it; check its permissions and symbolic links");
    return -1;
}
