/* string_tools.h: small allocations, formatted strings and lists of them.
 *
 * These end the process with a message if memory runs out. Whatever an input can make large, such as its
 * bytes or pixels, is allocated elsewhere and fails only that input. */
#pragma once

#include "lib/base/json.h"
#include "lib/base/number.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Returns `memory`, unless it is NULL. */
__attribute__((returns_nonnull)) void *must_have(void *memory);
/* Makes room for item number `count` in an array that only this function has allocated. */
__attribute__((returns_nonnull)) void *array_grow(void *items, size_t count, size_t item_size);

char *string_copy(const char *text);
char *string_copy_part(const char *text, size_t length);
PRINTF_LIKE(1) char *string_format(const char *format, ...);
char *string_format_list(const char *format, va_list arguments);
bool string_starts_with(const char *text, const char *prefix);
bool string_ends_with(const char *text, const char *suffix);

/* Builds a string through `stream`. It must not move between begin and end. */
typedef struct {
    FILE *stream;
    char *text;
    size_t length;
} string_builder;

FILE *string_begin(string_builder *builder);
/* The caller frees the result; `length` stays valid. */
char *string_end(string_builder *builder);

/* Writes and releases what `json` holds. */
void string_put_json(FILE *out, json_writer *json);

/* Owns its strings. A list that has any ends with NULL, like argv. */
typedef struct {
    char **items;
    size_t count;
} string_list;

/* Takes over `text`, and returns it. */
char *string_list_take(string_list *list, char *text);
void string_list_sort(string_list *list);
void string_list_release(string_list *list);

/* Appends the words of `text`, with a shell's quotes, backslashes and # comments, but none of its
 * expansions. False if a quote is left open. */
bool string_split_words(const char *text, string_list *words);
