#include "tools/command/reftest/setup.h"

#include "tools/command/options/arguments.h"
#include "tools/command/support/files.h"
#include "tools/command/support/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define ARGS_EXTENSION ".args"

bool setup_has_args(const char *svg_path) {
    char *path = path_with_extension(svg_path, ARGS_EXTENSION);
    bool exists = files_exists(path);
    free(path);
    return exists;
}

static bool read_words(const char *path, string_list *words, message_log *log) {
    file_bytes text;
    if (!files_read(path, &text))
        return errno == ENOENT || messages_error(log, path, "cannot read: %s", strerror(errno));
    bool is_split =
        string_split_words(text.data, words) || messages_error(log, path, "a quote is not closed");
    free(text.data);
    return is_split;
}

static bool apply_words(reftest_setup *setup, const char *path, message_log *log) {
    uint32_t threads = setup->renderer.options.threads;
    setup->settings = arguments_derive(setup->renderer.settings);
    char *folder = path_folder(path);
    bool is_parsed = arguments_parse(setup->words.items, OPTIONS_DRAWING, folder, &setup->settings, log);
    free(folder);
    if (!is_parsed)
        return false;
    if (setup->settings.operands.count > 0)
        return messages_error(log, path, "'%s' is not an option", setup->settings.operands.items[0]);
    bool is_open = renderer_open(&setup->renderer, &setup->settings, log) == RETICLE_OK;
    setup->renderer.options.threads = threads;
    return is_open;
}

bool setup_open(reftest_setup *setup, const command_renderer *shared, const char *svg_path,
                message_log *log) {
    *setup = (reftest_setup){.renderer = *shared};
    const char *former_file = log->file;
    char *path = path_with_extension(svg_path, ARGS_EXTENSION);
    log->file = path;
    bool is_open =
        read_words(path, &setup->words, log) && (setup->words.count == 0 || apply_words(setup, path, log));
    log->file = former_file;
    free(path);
    return is_open;
}

void setup_close(reftest_setup *setup) {

    arguments_release(&setup->settings);
    string_list_release(&setup->words);
}
