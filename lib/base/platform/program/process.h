/* process.h: runs another program. */
#pragma once

#include <stdbool.h>

typedef struct {
    int id;
    int exit_status;   /* Once it has ended, unless it crashed. */
    const char *crash; /* The signal that ended it, in words; else NULL. */
} child_process;

/* Whether `program` is an executable file, or without a slash names one on the PATH. */
bool process_can_start(const char *program);
/* Starts `words[0]` without input, and appends its stdout and stderr to two files. Returns 0 or an errno. */
int process_start(child_process *child, char *const *words, const char *out_path, const char *error_path);
/* Does not wait. */
bool process_has_ended(child_process *child);
/* Ends it, and all that it has started. */
void process_kill(const child_process *child);
