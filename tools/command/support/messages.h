/* messages.h: the warnings and errors of one piece of work, as FILE:LINE:COLUMN: severity: text. */
#pragma once

#include "tools/command/support/string_tools.h"
#include <reticle.h>

typedef enum { MESSAGES_SHOW_ALL, MESSAGES_SHOW_ERRORS, MESSAGES_SHOW_NONE } messages_display;

typedef struct {
    const char *file; /* For a diagnostic that names none. May be NULL. */
    messages_display display;
    bool is_muted;     /* Drops the library's errors, while the command knows the cause better. */
    string_list lines; /* Shown or not. */
    size_t warning_count, error_count;
    reticle_status first_error;
} message_log;

/* The `report` of reticle_options, with a message_log as its `user`. */
void messages_hear(void *user, const reticle_diagnostic *diagnostic);
/* Always returns false. */
PRINTF_LIKE(3) bool messages_error(message_log *log, const char *file, const char *format, ...);
/* Whether `status` is RETICLE_OK. Logs a failure that the library has not explained. */
bool messages_check(message_log *log, reticle_status status);
void messages_release(message_log *log);

/* Options for a library call that reports to `log`, and that an interrupt cancels. */
reticle_options messages_options(message_log *log);
