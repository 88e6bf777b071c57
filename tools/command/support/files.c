#include "tools/command/support/files.h"

#include "lib/base/platform/program/program.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"
#include <reticle.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 << 10, LARGEST_HELPER_FILE = 512 << 20, POLL_MILLISECONDS = 100 };

static bool wait_for_input(int handle, double deadline) {

    do {
        if (interrupt_is_pending() || (deadline > 0 && reticle_clock() > deadline)) {
            errno = interrupt_is_pending() ? EINTR : ETIMEDOUT;
            return false;
        }
    } while (!file_wait(handle, POLL_MILLISECONDS));
    return true;
}

static bool read_into(int handle, size_t enough, double deadline, file_bytes *bytes) {
    size_t capacity = 0;
    ptrdiff_t count;
    do {
        if (bytes->length == capacity) {
            capacity = capacity ? 2 * capacity : FIRST_CAPACITY;
            capacity = capacity >= enough ? enough + 1 : capacity;
            char *larger = realloc(bytes->data, capacity + 1);
            if (!larger)
                return false;
            bytes->data = larger;
        }
        if (!wait_for_input(handle, deadline))
            return false;
        count = file_read(handle, bytes->data + bytes->length, capacity - bytes->length);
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

bool files_read_handle(int handle, size_t enough, double deadline, file_bytes *out) {
    *out = (file_bytes){0};
    return read_into(handle, enough, deadline, out) || fail_and_release(out, errno);
}

bool files_read(const char *path, file_bytes *out) {
    *out = (file_bytes){0};
    int handle = file_open(path);
    if (handle < 0)
        return false;
    bool was_read = read_into(handle, LARGEST_HELPER_FILE, 0, out);
    int error = was_read ? EFBIG : errno;
    file_close(handle);
    return (was_read && out->length <= LARGEST_HELPER_FILE) || fail_and_release(out, error);
}

file_identity files_identify(const char *path, uint64_t *size) {
    file_status status = path ? file_status_at(path) : file_status_of(FILE_STDIN);
    if (status.kind != FILE_REGULAR)
        return (file_identity){0};
    if (size)
        *size = status.size;
    return status.identity;
}

int files_compare_identities(const void *a, const void *b) {
    return memcmp(a, b, sizeof(file_identity));
}

bool files_exists(const char *path) {
    return file_status_at(path).kind != FILE_UNKNOWN;
}

bool files_is_folder(const char *path) {
    return file_status_at(path).kind == FILE_FOLDER;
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
        if (!program_make_folder(folder))
            error = errno;
        folder[end] = path[end];
    }
    free(folder);
    bool exists = files_is_folder(path);
    errno = error ? error : ENOTDIR;
    return exists;
}

static void add_name(void *names, const char *name) {
    string_list_take(names, string_copy(name));
}

/* The system's limit on path length bounds the recursion. */
static void walk(const char *folder, const char *relative_folder, files_visitor *visit, void *user) {
    string_list names = {0};
    if (!file_list(folder, add_name, &names))
        visit(user, folder, relative_folder, errno);
    for (size_t i = 0; i < names.count && !interrupt_is_pending(); i++) {
        char *path = path_join(folder, names.items[i]);
        char *relative = path_join(relative_folder, names.items[i]);
        file_status status = file_status_at(path);
        int error = errno;
        if (status.kind == FILE_FOLDER && !file_is_link(path))
            walk(path, relative, visit, user);
        else if (status.kind == FILE_UNKNOWN && !file_is_link(path))
            visit(user, path, relative, error);
        else if (path_is_svg(path) && (status.kind == FILE_REGULAR || status.kind == FILE_UNKNOWN))
            visit(user, path, relative, 0); /* Also a dangling link, so that it is reported. */
        free(relative);
        free(path);
    }
    string_list_release(&names);
}

void files_walk_svg(const char *folder, files_visitor *visit, void *user) {
    walk(folder, "", visit, user);
}
