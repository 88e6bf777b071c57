#include "tools/command/support/files.h"

#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"
#include <reticle.h>

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 64 << 10, LARGEST_HELPER_FILE = 512 << 20, POLL_MILLISECONDS = 100 };

static bool wait_for_input(int descriptor, double deadline) {
    struct pollfd input = {.fd = descriptor, .events = POLLIN};
    do {
        if (interrupt_is_pending() || (deadline > 0 && reticle_clock() > deadline)) {
            errno = interrupt_is_pending() ? EINTR : ETIMEDOUT;
            return false;
        }
    } while (poll(&input, 1, POLL_MILLISECONDS) == 0);
    return true;
}

static bool read_into(int descriptor, size_t enough, double deadline, file_bytes *bytes) {
    size_t capacity = 0;
    ssize_t count;
    do {
        if (bytes->length == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            capacity = capacity >= enough ? enough + 1 : capacity;
            char *larger = realloc(bytes->data, capacity + 1);
            if (!larger)
                return false;
            bytes->data = larger;
        }
        if (!wait_for_input(descriptor, deadline))
            return false;
        count = read(descriptor, bytes->data + bytes->length, capacity - bytes->length);
        if (count < 0)
            return false;
        bytes->length += (size_t)count;
    } while (count > 0 && bytes->length <= enough);
    bytes->data[bytes->length] = 0;
    return true;
}

static bool fail_and_release(file_bytes *bytes, int error) {
    free(bytes->data);
    *bytes = (file_bytes){0};
    errno = error;
    return false;
}

bool files_read_descriptor(int descriptor, size_t enough, double deadline, file_bytes *out) {
    *out = (file_bytes){0};
    return read_into(descriptor, enough, deadline, out) || fail_and_release(out, errno);
}

bool files_read(const char *path, file_bytes *out) {
    *out = (file_bytes){0};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool was_read = read_into(descriptor, LARGEST_HELPER_FILE, 0, out);
    int error = was_read ? EFBIG : errno;
    close(descriptor);
    return (was_read && out->length <= LARGEST_HELPER_FILE) || fail_and_release(out, error);
}

file_identity files_identify(const char *path, uint64_t *size) {
    struct stat status;
    if ((path ? stat(path, &status) : fstat(STDIN_FILENO, &status)) != 0 || !S_ISREG(status.st_mode))
        return (file_identity){0};
    if (size)
        *size = (uint64_t)status.st_size;
    return (file_identity){status.st_dev, status.st_ino};
}

int files_compare_identities(const void *a, const void *b) {
    return memcmp(a, b, sizeof(file_identity));
}

bool files_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool files_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool files_make_folders(const char *path) {
    if (files_is_folder(path))
        return true;
    char *folder = string_copy(path);
    int error = 0;
    for (size_t end = 0; path[end] && !error;) {
        end += strspn(path + end, "/");
        end += strcspn(path + end, "/");
        folder[end] = 0;
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            error = errno;
        folder[end] = path[end];
    }
    free(folder);
    bool exists = files_is_folder(path);
    errno = error ? error : ENOTDIR;
    return exists;
}

/* Lists the names that may be an SVG or a folder. */
static bool list_folder(const char *path, string_list *names) {
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        bool may_be_folder = entry->d_type == DT_DIR || entry->d_type == DT_UNKNOWN;
        bool is_dots = strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0;
        if (!is_dots && (may_be_folder || path_is_svg(entry->d_name)))
            string_list_take(names, string_copy(entry->d_name));
    }
    closedir(folder);
    string_list_sort(names);
    return true;
}

/* The recursion ends with the longest path that the system opens. */
static void walk(const char *folder, const char *relative_folder, files_visitor *visit, void *user) {
    string_list names = {0};
    if (!list_folder(folder, &names))
        visit(user, folder, relative_folder, errno);
    for (size_t i = 0; i < names.count && !interrupt_is_pending(); i++) {
        char *path = path_join(folder, names.items[i]);
        char *relative = path_join(relative_folder, names.items[i]);
        struct stat status;
        if (lstat(path, &status) != 0)
            visit(user, path, relative, errno);
        else if (S_ISDIR(status.st_mode))
            walk(path, relative, visit, user);
        else if (path_is_svg(path) &&
                 (S_ISREG(status.st_mode) || stat(path, &status) != 0 || S_ISREG(status.st_mode)))
            visit(user, path, relative, 0); /* A dangling link too, so that it fails aloud. */
        free(relative);
        free(path);
    }
    string_list_release(&names);
}

void files_walk_svg(const char *folder, files_visitor *visit, void *user) {
    walk(folder, "", visit, user);
}
