#include "tools/command/support/console.h"

#include "tools/command/support/escape.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define ERASE_LINE "\r\033[K"

static char status_line[256]; /* Guarded by flockfile(stderr). */

void console_say(const char *text) {
    string_builder builder;
    escape_for_terminal(string_begin(&builder), text);
    char *safe = string_end(&builder);
    flockfile(stderr);
    fprintf(stderr, "%sreticle: %s\n%s", *status_line ? ERASE_LINE : "", safe, status_line);
    funlockfile(stderr);
    free(safe);
}

bool console_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_format_list(format, arguments), *line = string_format("error: %s", text);
    va_end(arguments);
    console_say(line);
    free(line);
    free(text);
    return false;
}

void console_set_status(const char *text) {
    flockfile(stderr);
    snprintf(status_line, sizeof status_line, "%s", text);
    fprintf(stderr, ERASE_LINE "%s", status_line);
    funlockfile(stderr);
}
