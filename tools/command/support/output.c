#include "tools/command/support/output.h"

#include "tools/command/support/files.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DESCRIPTOR_FOLDER "/proc/self/fd/"

enum { MOST_LINKS = 40, MOST_NAME_ATTEMPTS = 1000 };

static const char *advice_for(int error) {
    switch (error) {
    case ENOENT: return "; make its folder first";
    case EDQUOT:
    case ENOSPC: return "; free some space and run again";
    case EISDIR: return "; name a file, or use --output-dir";
    default: return "";
    }
}

static bool fail(output_file *file, int error) {
    if (!file->error)
        messages_error(file->log, file->name, "cannot write: %s%s", strerror(error), advice_for(error));
    file->error = error;
    return false;
}

bool output_is_stdout(const char *path) {
    return !path || strcmp(path, "-") == 0;
}

/* Such a name stands for a file that the caller holds open: to replace it would cut the caller off. */
static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           string_starts_with(path, "/dev/fd/") || string_starts_with(path, DESCRIPTOR_FOLDER);
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *target = string_copy(path), link[PATH_MAX];
    ssize_t length;
    for (int i = 0; i < MOST_LINKS && (length = readlink(target, link, sizeof link - 1)) > 0; i++) {
        link[length] = 0;
        char *folder = path_folder(target);
        free(target);
        target = path_join(folder, link);
        free(folder);
    }
    return target;
}

static bool link_as(const output_file *file, const char *path) {
    char source[sizeof DESCRIPTOR_FOLDER + 16];
    snprintf(source, sizeof source, DESCRIPTOR_FOLDER "%d", file->descriptor);
    return linkat(AT_FDCWD, source, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

/* Gives the file a hidden name beside its target, creating it with `mode` if it is not open yet. */
static bool take_temporary_name(output_file *file, mode_t mode) {
    int folder_length = (int)(path_name(file->target) - file->target), error = EEXIST;
    for (int attempt = 0; attempt < MOST_NAME_ATTEMPTS && error == EEXIST; attempt++) {
        char *path = string_format("%.*s.reticle-%d-%d.tmp", folder_length, file->target, getpid(), attempt);
        bool is_open = file->descriptor >= 0;
        if (!is_open)
            file->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (is_open ? link_as(file, path) : file->descriptor >= 0) {
            file->temporary = path;
            return true;
        }
        error = errno;
        free(path);
    }
    return fail(file, error);
}

static bool open_nameless(output_file *file, mode_t mode) {
#ifdef O_TMPFILE
    if (files_exists(DESCRIPTOR_FOLDER)) {
        char *folder = path_folder(file->target);
        file->descriptor = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
        free(folder);
    }
#else
    (void)mode;
#endif
    return file->descriptor >= 0;
}

static bool open_path(output_file *file, const char *path, mode_t mode) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return fail(file, errno);
    if (names_a_descriptor(path) || (exists && !S_ISREG(old.st_mode))) {
        file->descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
        return file->descriptor >= 0 || fail(file, errno);
    }
    file->target = follow_links(path);
    if (exists)
        mode &= old.st_mode;
    if (!open_nameless(file, mode) && !take_temporary_name(file, mode))
        return false;
    if (exists)
        fchmod(file->descriptor, mode); /* Undoes the umask, on file systems that have modes. */
    return true;
}

bool output_open(output_file *file, const char *path, mode_t mode, message_log *log) {
    *file = (output_file){.name = path, .log = log, .descriptor = -1};
    if (output_is_stdout(path)) {
        file->name = "stdout";
        file->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        return file->descriptor >= 0 || fail(file, errno);
    }
    if (open_path(file, path, mode))
        return true;
    output_discard(file);
    return false;
}

bool output_write(output_file *file, const void *data, size_t length) {
    for (size_t done = 0; done < length && !file->error;) {
        ssize_t count =
            interrupt_is_pending() ? -1 : write(file->descriptor, (const char *)data + done, length - done);
        if (count < 0)
            return fail(file, interrupt_is_pending() ? EINTR : errno);
        done += (size_t)count;
    }
    return !file->error;
}

/* A network file system may keep a write's failure until the file is closed. */
static bool close_checked(output_file *file) {
    int descriptor = file->descriptor;
    file->descriptor = -1;
    return close(descriptor) == 0 || fail(file, errno);
}

static bool put_in_place(output_file *file) {
    if (!file->target || (!file->temporary && link_as(file, file->target)))
        return close_checked(file);
    /* A link cannot replace a file, so take a name from which to rename. */
    if ((!file->temporary && !take_temporary_name(file, 0)) || !close_checked(file))
        return false;
    if (rename(file->temporary, file->target) != 0)
        return fail(file, errno);
    free(file->temporary);
    file->temporary = NULL;
    return true;
}

bool output_commit(output_file *file) {
    bool is_done = !file->error && put_in_place(file);
    output_discard(file);
    return is_done;
}

void output_discard(output_file *file) {
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->temporary)
        unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    *file = (output_file){.descriptor = -1};
}

bool output_save(const char *path, const void *data, size_t length, message_log *log) {
    output_file file;
    if (!output_open(&file, path, OUTPUT_SHARED, log))
        return false;
    output_write(&file, data, length);
    return output_commit(&file);
}

bool output_save_built(const char *path, string_builder *builder, message_log *log) {
    char *text = string_end(builder);
    bool is_saved = output_save(path, text, builder->length, log);
    free(text);
    return is_saved;
}
