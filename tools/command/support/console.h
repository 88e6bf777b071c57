/* console.h: writes to stderr from any thread: whole lines, above an optional status line. */
#pragma once

#include "tools/command/support/string_tools.h"

/* Writes "reticle: " and the text, made safe for a terminal. */
void console_say(const char *text);
/* For trouble that belongs to no input. Always returns false. */
PRINTF_LIKE(1) bool console_error(const char *format, ...);
PRINTF_LIKE(1) void console_warn(const char *format, ...);

/* Shows a line that stays below all others until it is replaced; "" removes it. */
void console_set_status(const char *text);
