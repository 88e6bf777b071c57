#include "tools/command/reftest/external.h"

#include "lib/base/platform/clock.h"
#include "lib/base/platform/program/process.h"
#include "lib/base/platform/program/program.h"
#include "tools/command/support/console.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SECONDS = 60, POLL_MILLISECONDS = 2, MOST_CHATTER_BYTES = 2000 };

typedef struct {
    char *folder, *png, *chatter;
} scratch_files;

typedef struct {
    const char *name, *value;
} placeholder;

static bool mentions(const string_list *words, const char *name) {
    for (size_t i = 0; i < words->count; i++)
        if (strstr(words->items[i], name))
            return true;
    return false;
}

bool external_parse(const char *command, string_list *words) {
    if (!string_split_words(command, words))
        return console_error("a quote in --renderer is not closed");
    if (!mentions(words, "{svg}"))
        return console_error(
            "--renderer needs {svg} where the input goes, as in 'rsvg-convert {svg} -o {png}'");
    return process_can_start(words->items[0]) ||
           console_error("cannot run %s: there is no such program; correct --renderer", words->items[0]);
}

/* In one pass, so that a file named "{png}.svg" stays as it is. */
static char *expand_word(const char *word, const placeholder *placeholders) {
    string_builder expanded;
    FILE *out = string_begin(&expanded);
    while (*word) {
        const placeholder *found = placeholders;
        while (found->name && !string_starts_with(word, found->name))
            found++;
        if (found->name)
            fputs(found->value, out);
        else
            fputc(*word, out);
        word += found->name ? strlen(found->name) : 1;
    }
    return string_end(&expanded);
}

static string_list expand_command(const external_call *call, const char *png) {
    char *svg =
        string_format("%s%s", *call->svg == '-' ? "./" : "", call->svg); /* So it is not read as an option. */
    char *width = string_format("%u", call->width), *height = string_format("%u", call->height);
    const placeholder placeholders[] = {
        {"{svg}", svg}, {"{png}", png}, {"{width}", width}, {"{height}", height}, {0}};
    string_list words = {0};
    string_list_take(&words, string_copy(call->command->items[0])); /* The program is never expanded. */
    for (size_t i = 1; i < call->command->count; i++) {
        const char *word = call->command->items[i];
        if (strcmp(word, "{args}") != 0)
            string_list_take(&words, expand_word(word, placeholders));
        else
            for (size_t j = 0; j < call->args->count; j++)
                string_list_take(&words, string_copy(call->args->items[j]));
    }
    free(height);
    free(width);
    free(svg);
    return words;
}

static bool finish(child_process *child, const char *program, double seconds, message_log *log) {
    for (double deadline = reticle_clock() + seconds; !process_has_ended(child);) {
        if (interrupt_is_pending() || reticle_clock() > deadline) {
            process_kill(child);
            return messages_error(log, NULL, "%s passed the limit of %.3g s; raise it with --timeout",
                                  program, seconds);
        }
        clock_sleep(POLL_MILLISECONDS);
    }
    if (child->crash)
        return messages_error(log, NULL, "%s crashed: %s", program, child->crash);
    return child->exit_status == 0 ||
           messages_error(log, NULL, "%s exited with status %d", program, child->exit_status);
}

static void keep_chatter(const char *path, message_log *log) {
    char text[MOST_CHATTER_BYTES + 1] = "", *rest = NULL;
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    text[fread(text, 1, MOST_CHATTER_BYTES, file)] = 0;
    fclose(file);
    for (const char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        string_list_take(&log->lines, string_copy(line));
}

static bool run(const external_call *call, const scratch_files *files, double seconds, message_log *log) {
    string_list words = expand_command(call, files->png);
    const char *program = call->command->items[0];
    child_process child = {0};
    int error = process_start(&child, words.items,
                              mentions(call->command, "{png}") ? files->chatter : files->png, files->chatter);
    bool has_run = error ? messages_error(log, NULL, "cannot run %s: %s", program, strerror(error))
                         : finish(&child, program, seconds, log);
    keep_chatter(files->chatter, log);
    string_list_release(&words);
    return has_run && (files_exists(files->png) || messages_error(log, NULL, "%s wrote no picture", program));
}

bool external_render(pixmap *image, const external_call *call, const command_renderer *renderer,
                     message_log *log) {
    const char *temporary = getenv("TMPDIR");
    scratch_files files = {.folder =
                               path_join(temporary && *temporary ? temporary : "/tmp", "reticle-XXXXXX")};
    bool is_drawn = program_make_unique_folder(files.folder) ||
                    messages_error(log, files.folder, "cannot make the folder: %s", strerror(errno));
    if (is_drawn) {
        files.png = path_join(files.folder, "actual.png");
        files.chatter = path_join(files.folder, "messages.txt");
        double seconds = renderer_deadline(renderer, DEFAULT_SECONDS) - reticle_clock();
        is_drawn =
            run(call, &files, seconds, log) && pixmap_load_png(image, files.png, &renderer->options, log);
        program_remove_folder(files.folder);
    }
    free(files.chatter);
    free(files.png);
    free(files.folder);
    return is_drawn;
}
