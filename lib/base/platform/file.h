/* file.h: asks about files and folders, and reads them. A function that fails leaves the cause in errno. */
#pragma once

#include "lib/base/job.h"

enum { FILE_STDIN = 0, FILE_STDOUT = 1 }; /* Handles that are always open. */

typedef struct { /* Tells a file from all others, whatever its names. */
    uint64_t device, inode;
} file_identity;

typedef struct {
    enum { FILE_UNKNOWN, FILE_REGULAR, FILE_FOLDER, FILE_SPECIAL } kind; /* The first is a failure. */
    file_identity identity;
    uint64_t size;
    int64_t modified; /* In seconds since 1970. */
} file_status;

/* Follows symbolic links. */
file_status file_status_at(const char *path);
file_status file_status_of(int handle);
bool file_is_link(const char *path);
bool file_is_readable(const char *path);

/* A handle for reading, or -1. It does not wait for a pipe's writer. */
int file_open(const char *path);
void file_close(int handle);
/* Whether a read would now return at once. */
bool file_wait(int handle, int milliseconds);
/* The bytes read, 0 at the end, or -1. */
ptrdiff_t file_read(int handle, void *to, size_t room);

/* Fails the job with the cause in errno, as "`doing`: cause`advice`". Always returns false. */
bool file_fail(job_context *job, job_place place, const char *doing, const char *advice);

/* Calls `visit` for each name in a folder but "." and "..", in the order of their bytes. */
bool file_list(const char *folder, void (*visit)(void *user, const char *name), void *user);

/* Asks for large memory pages under a buffer. Faulting a big file in by small ones takes longer than
 * parsing it. */
void file_prepare_buffer(char *buffer, size_t size);
