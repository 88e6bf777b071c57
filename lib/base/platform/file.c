#include "lib/base/platform/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static file_status describe(const struct stat *status) {
    return (file_status){S_ISREG(status->st_mode)   ? FILE_REGULAR
                         : S_ISDIR(status->st_mode) ? FILE_FOLDER
                                                    : FILE_SPECIAL,
                         {status->st_dev, status->st_ino},
                         (uint64_t)status->st_size,
                         status->st_mtime};
}

file_status file_status_at(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? describe(&status) : (file_status){FILE_UNKNOWN};
}

file_status file_status_of(int handle) {
    struct stat status;
    return fstat(handle, &status) == 0 ? describe(&status) : (file_status){FILE_UNKNOWN};
}

bool file_is_link(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
}

bool file_is_readable(const char *path) {
    return faccessat(AT_FDCWD, path, R_OK, AT_EACCESS) == 0;
}

int file_open(const char *path) {
    return open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
}

void file_close(int handle) {
    close(handle);
}

bool file_wait(int handle, int milliseconds) {
    return poll(&(struct pollfd){handle, POLLIN, 0}, 1, milliseconds) > 0;
}

ptrdiff_t file_read(int handle, void *to, size_t room) {
    return read(handle, to, room);
}

bool file_fail(job_context *job, job_place place, const char *doing, const char *advice) {
    if (errno == ENOMEM)
        return job_out_of_memory(job);
    char buffer[128];
#ifdef __GLIBC__
    const char *cause = strerror_r(errno, buffer, sizeof buffer);
#else
    const char *cause = strerror_r(errno, buffer, sizeof buffer) == 0 ? buffer : "unknown error";
#endif
    return job_fail(job, JOB_ERROR_IO, place, "%s: %s%s", doing, cause, advice);
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool file_list(const char *folder, void (*visit)(void *user, const char *name), void *user) {
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, by_name);
    if (count < 0)
        return false;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            visit(user, name);
        free(entries[i]);
    }
    free((void *)entries);
    return true;
}

void file_prepare_buffer(char *buffer, size_t size) {
#ifdef MADV_HUGEPAGE
    enum { HUGE_PAGE = 2 << 20 };
    size_t skipped = -(uintptr_t)buffer % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        madvise(buffer + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)buffer, (void)size;
#endif
}
