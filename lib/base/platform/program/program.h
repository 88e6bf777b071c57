/* program.h: what only a program may do to its process. The library leaves this folder out. */
#pragma once

#include <stdbool.h>

/* Tunes the allocator for work that frees and allocates much the same again and again. */
void program_keep_freed_memory(void);

/* Occupies a closed stdin, stdout or stderr, or else the next file that is opened would take its place and
 * receive the messages. Using it still fails. */
void program_fill_standard_handles(void);

/* Sends the first Ctrl-C, SIGTERM or SIGHUP to `handler`; a second one ends the process at once. Such a
 * signal also cuts short a read or write that waits on a pipe. */
void program_catch_interrupts(void (*handler)(int signal));

/* Ends the process as the signal that was caught would have, so that the shell sees the cause. */
void program_die_of(int signal_number);

bool program_writes_to_terminal(void);
/* The width of stderr's terminal; 0 if it is none, or cannot redraw a line. */
int program_terminal_columns(void);

/* The caller frees it. NULL on failure. */
char *program_working_folder(void);

/* These leave the cause of a failure in errno. A folder that exists already is no failure. */
bool program_make_folder(const char *path);
/* Makes a folder of the user's own, and writes its name over the "XXXXXX" that `path` ends in. */
bool program_make_unique_folder(char *path);
void program_remove_folder(const char *path);
