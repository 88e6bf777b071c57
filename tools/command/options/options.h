/* options.h: the table of options, which drives parsing, --help and the suggestions for a mistyped name. */
#pragma once

#include "tools/command/options/value.h"

#include <stddef.h>

/* A command takes whole groups. --help lists them in this order. */
typedef enum {
    OPTIONS_QUERY = 1 << 0,
    OPTIONS_THUMBNAIL = 1 << 1,
    OPTIONS_COMPARE = 1 << 2,
    OPTIONS_REFTEST = 1 << 3,
    OPTIONS_LISTING = 1 << 4,
    OPTIONS_OUTPUT = 1 << 5,
    OPTIONS_SIZE = 1 << 6,
    OPTIONS_CONTENT = 1 << 7,
    OPTIONS_FONTS = 1 << 8,
    OPTIONS_LINKS = 1 << 9,
    OPTIONS_BATCH = 1 << 10,
    OPTIONS_LIMITS = 1 << 11,
    OPTIONS_GENERAL = 1 << 12,

    OPTIONS_PICTURE = OPTIONS_SIZE | OPTIONS_CONTENT | OPTIONS_FONTS | OPTIONS_LINKS,
    OPTIONS_DRAWING = OPTIONS_PICTURE | OPTIONS_LIMITS | OPTIONS_GENERAL,
    OPTIONS_ALL = 2 * OPTIONS_GENERAL - 1
} option_groups;

typedef struct {
    char letter; /* 0 if it has none. */
    const char *name;
    const char *placeholder; /* For the value in --help; NULL for a flag. */
    const value_kind *kind;
    size_t field;     /* An offset into command_settings. */
    const char *help; /* NULL keeps it out of --help. */
} option;

typedef struct {
    option_groups id;
    const char *title;
    const option *options; /* Ends with one that has no name. */
} option_group;

/* Ends with one that has no title. */
extern const option_group options_table[];

/* Each looks only in `groups`, and returns NULL if it finds nothing. */
const option *options_find_name(option_groups groups, const char *name);
const option *options_find_letter(option_groups groups, char letter);
/* The option that a mistyped name most likely stands for. */
const option *options_suggest(option_groups groups, const char *name);

/* How many insertions, deletions, changes and swaps of neighbours turn one word into the other. */
size_t options_edit_distance(const char *a, const char *b);
