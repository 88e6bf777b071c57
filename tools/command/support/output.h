/* output.h: writes a file that appears under its name only when it is whole.
 *
 * Where the system allows, the file has no name at all until then, so that even SIGKILL leaves nothing
 * behind. Stdout, pipes and devices are written directly. */
#pragma once

#include "tools/command/support/messages.h"

#include <sys/types.h>

enum { OUTPUT_SHARED = 0666, OUTPUT_PRIVATE = 0600 };

typedef struct {
    const char *name; /* As the user gave it. */
    message_log *log;
    int descriptor;
    int error;       /* The errno of the first failure. */
    char *target;    /* The file to replace, behind any symbolic link; NULL if it is written directly. */
    char *temporary; /* Its name until then, if it has one. */
} output_file;

/* Whether `path` stands for stdout: NULL or "-". */
bool output_is_stdout(const char *path);

/* A new file gets `mode`, less the umask; a replaced one keeps its own, as far as `mode` allows.
 * After a success, end the file with output_commit() or output_discard(). */
bool output_open(output_file *file, const char *path, mode_t mode, message_log *log);
/* The first failure is logged, and is final. */
bool output_write(output_file *file, const void *data, size_t length);
bool output_commit(output_file *file);
void output_discard(output_file *file);

/* All of the above, for bytes that are at hand. */
bool output_save(const char *path, const void *data, size_t length, message_log *log);
/* Ends `builder`, and saves and frees its text. */
bool output_save_built(const char *path, string_builder *builder, message_log *log);
