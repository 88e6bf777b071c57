/* escape.h: writes untrusted text, such as a file name or an id, so that it stays text.
 * Bytes that are not UTF-8 become \xNN on a terminal, and U+FFFD elsewhere. */
#pragma once

#include <stdio.h>

/* Spells out control characters, newlines and bidirectional overrides. */
void escape_for_terminal(FILE *out, const char *text);
/* For the content or a quoted attribute of XML or HTML. */
void escape_for_markup(FILE *out, const char *text);
void escape_as_base64(FILE *out, const void *data, size_t length);
