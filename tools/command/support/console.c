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

__attribute__((format(printf, 2, 0))) static void say_as(const char *severity, const char *format,
                                                         va_list arguments) {
    char *text = string_format_list(format, arguments), *line = string_format("%s: %s", severity, text);
    console_say(line);
    free(line);
    free(text);
}

bool console_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_as("error", format, arguments);
    va_end(arguments);
    return false;
}

void console_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_as("warning", format, arguments);
    va_end(arguments);
}

void console_set_status(const char *text) {
    flockfile(stderr);
    snprintf(status_line, sizeof status_line, "%s", text);
    fprintf(stderr, ERASE_LINE "%s", status_line);
    funlockfile(stderr);
}
