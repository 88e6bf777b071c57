/* value.h: the kinds of value that an option can take, each with its parser. */
#pragma once

#include <stdbool.h>

typedef struct {
    /* Stores the value in a field of command_settings, perhaps as a pointer to `text`. */
    bool (*parse)(const char *text, void *field);
    const char *expected; /* Completes "--option takes ...". */
    bool is_path;
} value_kind;

extern const value_kind value_flag;                                  /* bool; takes no text. */
extern const value_kind value_text, value_path, value_id;            /* const char * */
extern const value_kind value_length, value_offset;                  /* const char * */
extern const value_kind value_paths, value_generic_font;             /* string_list */
extern const value_kind value_positive, value_count, value_quality;  /* double */
extern const value_kind value_both_axes, value_size;                 /* settings_pair */
extern const value_kind value_color, value_area, value_format;       /* settings_color, _area, _format */
extern const value_kind value_compression, value_host, value_scheme; /* Their enums, and bool for dark. */
