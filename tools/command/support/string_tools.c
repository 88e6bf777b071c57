#include "tools/command/support/string_tools.h"

#include <stdlib.h>
#include <string.h>

void *must_have(void *memory) {
    if (!memory) {
        fputs("reticle: error: out of memory\n", stderr);
        _Exit(EXIT_FAILURE);
    }
    return memory;
}

void *array_grow(void *items, size_t count, size_t item_size) {
    bool is_full = (count & (count - 1)) == 0; /* Capacities are powers of two. */
    return is_full ? must_have(reallocarray(items, count ? 2 * count : 2, item_size)) : items;
}

char *string_copy(const char *text) {
    return must_have(strdup(text));
}

char *string_copy_part(const char *text, size_t length) {
    return must_have(strndup(text, length));
}

char *string_format_list(const char *format, va_list arguments) {
    char *text;
    return must_have(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *string_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_format_list(format, arguments);
    va_end(arguments);
    return text;
}

bool string_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool string_ends_with(const char *text, const char *suffix) {
    size_t length = strlen(text), suffix_length = strlen(suffix);
    return length >= suffix_length && strcmp(text + length - suffix_length, suffix) == 0;
}

FILE *string_begin(string_builder *builder) {
    builder->stream = must_have(open_memstream(&builder->text, &builder->length));
    return builder->stream;
}

char *string_end(string_builder *builder) {
    bool failed = ferror(builder->stream);
    failed |= fclose(builder->stream) != 0;
    return must_have(failed ? NULL : builder->text);
}

void string_put_json(FILE *out, json_writer *json) {
    fwrite(must_have(job_ok(json->job) ? json->text.items : NULL), 1, json->text.count, out);
    VECTOR_RELEASE(&json->text);
}

char *string_list_take(string_list *list, char *text) {
    list->items = array_grow(list->items, list->count + 1, sizeof *list->items);
    list->items[list->count++] = text;
    list->items[list->count] = NULL;
    return text;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void string_list_sort(string_list *list) {
    if (list->count > 1)
        qsort(list->items, list->count, sizeof *list->items, compare_strings);
}

void string_list_release(string_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (string_list){0};
}

static const char blanks[] = " \t\r\n";

/* Returns where the word ends, or NULL if a quote is left open. */
static const char *read_word(const char *at, FILE *word) {
    char quote = 0;
    for (; *at && (quote || !strchr(blanks, *at)); at++) {
        bool escapes = *at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\$`", at[1])));
        if (escapes)
            fputc(*++at, word);
        else if (*at == quote)
            quote = 0;
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            fputc(*at, word);
    }
    return quote ? NULL : at;
}

bool string_split_words(const char *text, string_list *words) {
    while (text && *(text += strspn(text, blanks))) {
        if (*text == '#') {
            text += strcspn(text, "\n");
            continue;
        }
        string_builder word;
        text = read_word(text, string_begin(&word));
        string_list_take(words, string_end(&word));
    }
    return text != NULL;
}
