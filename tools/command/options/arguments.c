#include "tools/command/options/arguments.h"

#include "tools/command/support/path.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char *const *next;
    option_groups groups;
    const char *folder;
    command_settings *settings;
    message_log *log;
} parser;

static bool is_option(const char *word) {
    return word[0] == '-' && word[1];
}

static void note_picture_option(parser *p, const option *row, const char *text) {
    if (options_find_name(OPTIONS_PICTURE, row->name) != row)
        return;
    string_list_take(&p->settings->picture_words, string_format("--%s", row->name));
    if (row->placeholder)
        string_list_take(&p->settings->picture_words, string_copy(text));
}

static bool store(parser *p, const option *row, const char *text) {
    note_picture_option(p, row, text);
    if (row->kind->parse)
        return row->kind->parse(text, (char *)p->settings + row->field);
    reticle_status status = reticle_settings_set(p->settings->drawing, row->name, text, NULL);
    must_have(status == RETICLE_ERROR_MEMORY ? NULL : p);
    return status == RETICLE_OK;
}

static const char *expected_by(const option *row) {
    return !row->placeholder  ? value_flag.expected
           : row->kind->parse ? row->kind->expected
                              : reticle_settings_describe(row->name);
}

/* `value` is what was attached to the option's own word, or NULL. */
static bool apply(parser *p, const option *row, const char *value) {
    if (!row->placeholder && !value)
        return store(p, row, "true");
    if (!value && !*p->next)
        return messages_error(p->log, NULL, "--%s needs a value: %s", row->name, expected_by(row));
    if (!value)
        value = *p->next++;
    char *text = row->kind->is_path && *value ? path_join(p->folder, value) : string_copy(value);
    string_list_take(&p->settings->texts, text);
    return (row->placeholder && store(p, row, text)) ||
           messages_error(p->log, NULL, "--%s takes %s, not '%s'", row->name, expected_by(row), value);
}

static bool refuse_name(parser *p, const char *name) {
    if (options_find_name(OPTIONS_ALL, name))
        return messages_error(p->log, NULL, "--%s belongs to another command; see --help", name);
    const option *likely = options_suggest(p->groups, name);
    if (likely)
        return messages_error(p->log, NULL, "unknown option --%s; did you mean --%s?", name, likely->name);
    return messages_error(p->log, NULL, "unknown option --%s; see --help", name);
}

/* Reads "name" or "name=value". */
static bool parse_long(parser *p, const char *word) {
    size_t length = strcspn(word, "=");
    char *name = string_copy_part(word, length);
    const option *row = options_find_name(p->groups, name);
    bool is_valid = row ? apply(p, row, word[length] ? word + length + 1 : NULL) : refuse_name(p, name);
    free(name);
    return is_valid;
}

/* Reads letters, of which the last may have a value: "aw100" or "w=100". */
static bool parse_short(parser *p, const char *word) {
    if (options_find_name(p->groups, word)) /* Or else -output would write to the file "utput". */
        return messages_error(p->log, NULL, "unknown option -%s; did you mean --%s?", word, word);
    for (const char *at = word; *at; at++) {
        const option *row = options_find_letter(p->groups, *at);
        if (!row)
            return messages_error(p->log, NULL, "unknown option -%c; see --help", *at);
        if (row->placeholder)
            return apply(p, row, at[1] ? at + 1 + (at[1] == '=') : NULL);
        apply(p, row, NULL);
    }
    return true;
}

bool arguments_parse(char *const *words, option_groups groups, const char *folder, command_settings *settings,
                     message_log *log) {
    parser p = {words, groups, folder, settings, log};
    for (bool takes_options = true; *p.next;) {
        const char *word = *p.next++;
        if (!takes_options || !is_option(word))
            string_list_take(&settings->operands, string_copy(word));
        else if (strcmp(word, "--") == 0)
            takes_options = false;
        else if (!(word[1] == '-' ? parse_long(&p, word + 2) : parse_short(&p, word + 1)))
            return false;
    }
    return true;
}

command_settings arguments_derive(const command_settings *settings) {
    command_settings derived = *settings;
    derived.operands = derived.picture_words = derived.texts = (string_list){0};
    reticle_settings_create(settings->drawing, &derived.drawing);
    must_have(derived.drawing);
    return derived;
}

void arguments_release(command_settings *settings) {
    string_list_release(&settings->operands);
    string_list_release(&settings->picture_words);
    reticle_settings_free(settings->drawing);
    string_list_release(&settings->texts);
}

static bool takes_next_word(const char *word) {
    if (word[1] == '-') {
        const option *row = options_find_name(OPTIONS_ALL, word + 2);
        return row && row->placeholder;
    }
    for (const char *at = word + 1; *at; at++) {
        const option *row = options_find_letter(OPTIONS_ALL, *at);
        if (row && row->placeholder)
            return !at[1];
    }
    return false;
}

char **arguments_first_operand(char **words) {
    for (; *words && strcmp(*words, "--") != 0; words++) {
        if (!is_option(*words))
            return words;
        if (takes_next_word(*words) && words[1])
            words++;
    }
    return NULL;
}
