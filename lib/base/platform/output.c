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

/* For a target that may be written, in a folder that may not. */
static bool open_stage(output_file *file, mode_t mode) {
    if ((errno != EACCES && errno != EPERM && errno != EROFS) || access(file->target, W_OK) != 0)
        return false;
    FILE *stage = tmpfile();
    if (!stage)
        return false;
    file->handle = fcntl(fileno(stage), F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    fclose(stage);
    chmod(file->target, mode);
    return file->is_staged = file->handle >= 0;
}

bool output_open(output_file *file, const char *path, bool is_private) {
    file->handle = -1;
    file->is_staged = false;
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
    if (!find_target(file, path))
        return false;
    if (!open_nameless(file, mode) && !take_temporary_name(file, mode))
        return exists && open_stage(file, is_private ? mode : old.st_mode & ALLPERMS);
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

/* Reserves the space first, so that a full disk leaves the old content. */
static bool overwrite(int source, output_file *target) {
    struct stat new, old;
    if (fstat(source, &new) != 0 || fstat(target->handle, &old) != 0)
        return false;
    int error = new.st_size > old.st_size ? posix_fallocate(target->handle, 0, new.st_size) : 0;
    if (error == ENOSPC || error == EDQUOT || error == EFBIG) {
        errno = ftruncate(target->handle, old.st_size) == 0 ? error : errno;
        return false;
    }
    char block[BUFSIZ];
    for (off_t done = 0; done < new.st_size;) {
        ssize_t count = pread(source, block, sizeof block, done);
        if (count <= 0 || !output_write(target, block, (size_t)count, NULL))
            return false;
        done += count;
    }
    return ftruncate(target->handle, new.st_size) == 0;
}

static bool copy_over_target(output_file *file) {
    int source = file->handle;
    file->handle = open(file->target, O_WRONLY | O_CLOEXEC);
    bool is_copied = source >= 0 && file->handle >= 0 && overwrite(source, file) && close_checked(file);
    int error = errno;
    if (source >= 0)
        close(source);
    errno = error;
    return is_copied;
}

bool output_commit(output_file *file) {
    if (file->is_staged)
        return copy_over_target(file);
    if (!file->target[0] || (!file->temporary[0] && link_as(file, file->target)))
        return close_checked(file);
    /* Linking cannot overwrite an existing file, so link to a temporary name and rename that. */
    if ((!file->temporary[0] && !take_temporary_name(file, 0)) || !close_checked(file))
        return false;
    if (rename(file->temporary, file->target) == 0) {
        file->temporary[0] = '\0';
        return true;
    }
    /* Another user's file in a sticky folder, or one that is mounted into a container. */
    if (errno != EPERM && errno != EBUSY)
        return false;
    file->handle = open(file->temporary, O_RDONLY | O_CLOEXEC);
    return copy_over_target(file);
}

void output_close(output_file *file) {
    if (file->handle >= 0)
        close(file->handle);
    if (file->temporary[0])
        unlink(file->temporary);
}
