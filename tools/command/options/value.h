/* value.h: the kinds of value that the command's own options take. */
#pragma once

#include <stdbool.h>

typedef struct {
    /* Stores the value in a field of command_settings, perhaps as a pointer to `text`. NULL where the
     * library does the parsing. */
    bool (*parse)(const char *text, void *field);
    const char *expected; /* Completes "--option takes ...". */
    bool is_path;
} value_kind;

extern const value_kind value_flag;             /* bool; takes no text. */
extern const value_kind value_text, value_path; /* const char * */
extern const value_kind value_count;            /* double */
extern const value_kind value_setting, value_path_setting;
