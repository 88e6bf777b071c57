/* input.h: works out which file, and which view of it, an operand names. */
#pragma once

#include "tools/command/support/files.h"

typedef struct {
    char *path;     /* NULL for stdin. */
    char *fragment; /* NULL if there is none. */
} input_name;

/* `operand` is a path or a file: URI, perhaps with a #fragment; or "-" or NULL for stdin. A file whose name
 * holds a "#" wins over a fragment. */
input_name input_parse(const char *operand);
void input_release(input_name *name);

/* `size` may be NULL. */
file_identity input_identify(const char *operand, uint64_t *size);

/* Whether writing `output` leaves the operand's file alone; explains the wrong usage if not. Either may be
 * NULL. */
bool input_check_spared(const char *operand, const char *output);
/* Prints the usage error for an output that is also an input. Always returns false. */
bool input_refuse_output(const char *output);
