#include "lib/base/platform/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define HANDLE_FOLDER "/proc/self/fd/"

enum { MOST_LINKS = 40, MOST_NAME_ATTEMPTS = 1000, SHARED_MODE = 0666, PRIVATE_MODE = 0600 };

/* These paths name descriptors that the caller has open, so they must be written directly, not replaced. */
static bool names_a_handle(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, HANDLE_FOLDER, strlen(HANDLE_FOLDER)) == 0;
}

/* Replaces the last part of `path` by `name`, or all of it if `name` is absolute. */
static bool replace_name(char path[PATH_MAX], const char *name) {
    const char *slash = *name == '/' ? NULL : strrchr(path, '/');
    size_t kept = slash ? (size_t)(slash + 1 - path) : 0, size = strlen(name) + 1;
    if (kept + size > PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, name, size);
    return true;
}

static bool path_beside_target(const output_file *file, const char *name, char path[PATH_MAX]) {
    memcpy(path, file->target, strlen(file->target) + 1);
    return replace_name(path, name);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static bool find_target(output_file *file, const char *path) {
    char link[PATH_MAX];
    ssize_t length;
    bool fits = replace_name(file->target, path);
    for (int i = 0; fits && i < MOST_LINKS && (length = readlink(file->target, link, PATH_MAX - 1)) > 0;
         i++) {
        link[length] = '\0';
        fits = replace_name(file->target, link);
    }
    return fits;
}

static bool link_as(const output_file *file, const char *path) {
    char source[sizeof HANDLE_FOLDER + 16];
    snprintf(source, sizeof source, HANDLE_FOLDER "%d", file->handle);
    return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

/* Gives the file a hidden name beside its target, creating it with `mode` if it is not open yet. */
static bool take_temporary_name(output_file *file, mode_t mode) {
    for (int attempt = 0; attempt < MOST_NAME_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".reticle-%d-%d.tmp", getpid(), attempt);
        if (!path_beside_target(file, name, file->temporary))
            break;
        if (file->handle >= 0
                ? link_as(file, file->temporary)
                : (file->handle = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) >= 0)
            return true;
        if (errno != EEXIST)
            break;
    }
    file->temporary[0] = '\0';
    return false;
}

static bool open_nameless(output_file *file, mode_t mode) {
#ifdef O_TMPFILE
    char folder[PATH_MAX];
    if (access(HANDLE_FOLDER, F_OK) == 0 && path_beside_target(file, ".", folder))
        file->handle = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
#else
    (void)mode;
#endif
    return file->handle >= 0;
}

bool output_open(output_file *file, const char *path, bool is_private) {
    file->handle = -1;
    file->target[0] = file->temporary[0] = '\0';
    if (!path)
        return (file->handle = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)) >= 0;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && (errno != ENOENT || !*path))
        return false;
    if (names_a_handle(path) || (exists && !S_ISREG(old.st_mode)))
        return (file->handle = open(path, O_WRONLY | O_APPEND | O_CLOEXEC)) >= 0;
    mode_t mode = (is_private ? PRIVATE_MODE : SHARED_MODE) & (exists ? old.st_mode : SHARED_MODE);
    if (!find_target(file, path) || !(open_nameless(file, mode) || take_temporary_name(file, mode)))
        return false;
    if (exists)
        fchmod(file->handle, mode); /* Undoes the umask, on file systems that have modes. */
    return true;
}

bool output_write(output_file *file, const void *data, size_t length, const atomic_bool *cancel) {
    for (size_t done = 0; done < length;) {
        if (cancel && atomic_load(cancel)) {
            errno = ECANCELED;
            return false;
        }
        ssize_t count = write(file->handle, (const char *)data + done, length - done);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

/* A network file system may keep a write's failure until the file is closed. */
static bool close_checked(output_file *file) {
    int handle = file->handle;
    file->handle = -1;
    return close(handle) == 0;
}

bool output_commit(output_file *file) {
    if (!file->target[0] || (!file->temporary[0] && link_as(file, file->target)))
        return close_checked(file);
    /* Linking cannot overwrite an existing file, so link to a temporary name and rename that. */
    if ((!file->temporary[0] && !take_temporary_name(file, 0)) || !close_checked(file) ||
        rename(file->temporary, file->target) != 0)
        return false;
    file->temporary[0] = '\0';
    return true;
}

void output_close(output_file *file) {
    if (file->handle >= 0)
        close(file->handle);
    if (file->temporary[0])
        unlink(file->temporary);
}
