/* input.h: works out which file, and which view of it, an operand names. */
#pragma once

typedef struct {
    char *path;     /* NULL for stdin. */
    char *fragment; /* NULL if there is none. */
} input_name;

/* `operand` is a path or a file: URI, perhaps with a #fragment; or "-" or NULL for stdin. A file whose name
 * holds a "#" wins over a fragment. */
input_name input_parse(const char *operand);
void input_release(input_name *name);
