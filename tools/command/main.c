/* main.c: picks the command, reads its options and runs it. */
#include "lib/base/platform/program/program.h"
#include "tools/command/input.h"
#include "tools/command/options/arguments.h"
#include "tools/command/options/help.h"
#include "tools/command/support/console.h"
#include "tools/command/support/files.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/save.h"

#include <string.h>

/* Takes the command's name out of `words`, if they hold one. */
static const command *pick_command(char **words) {
    char **name = arguments_first_operand(words);
    for (const command *candidate = commands_table + 1; name && candidate->run; candidate++) {
        if (strcmp(*name, candidate->name) == 0) {
            for (; *name; name++)
                name[0] = name[1];
            return candidate;
        }
    }
    return commands_table;
}

/* `reticle help [COMMAND]` is `reticle [COMMAND] --help`, unless a file has that name. */
static bool asks_for_help(char *const *words) {
    return *words && strcmp(*words, "help") == 0 && !files_exists(*words);
}

static command_status describe(const command *chosen, const command_settings *settings, message_log *log) {
    string_builder text;
    FILE *out = string_begin(&text);
    if (settings->wants_help)
        help_write(out, chosen);
    else
        fprintf(out, "reticle %s\n", reticle_version());
    return save_built(NULL, &text, log) ? COMMAND_DONE : COMMAND_FAILED;
}

static bool check_inputs_spared(const command_settings *settings) {
    const char *outputs[] = {settings->output, settings->report, settings->diff, settings->html,
                             settings->junit};
    const char *helpers[] = {settings->files_from, reticle_settings_get(settings->drawing, "stylesheet")};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        for (size_t j = 0; j < settings->operands.count; j++)
            if (!input_check_spared(settings->operands.items[j], outputs[i]))
                return false;
        for (size_t j = 0; j < COUNT_OF(helpers); j++)
            if (helpers[j] && !input_check_spared(helpers[j], outputs[i]))
                return false;
    }
    return true;
}

static command_status run(const command *chosen, const command_settings *settings, message_log *log) {
    if (settings->wants_help || settings->wants_version)
        return describe(chosen, settings, log);
    size_t count = settings->operands.count;
    if (count < chosen->least_operands || count > chosen->most_operands) {
        console_error("too %s operands; usage: reticle %s [OPTIONS] %s",
                      count < chosen->least_operands ? "few" : "many", chosen->name, chosen->operands);
        return COMMAND_MISUSED;
    }
    if (!check_inputs_spared(settings))
        return COMMAND_MISUSED;
    log->display = renderer_display(settings);
    command_renderer renderer;
    reticle_status opened = renderer_open(&renderer, settings, log);
    command_status status = opened == RETICLE_OK               ? chosen->run(&renderer)
                            : opened == RETICLE_ERROR_ARGUMENT ? COMMAND_MISUSED
                                                               : chosen->trouble;
    return status;
}

int main(int argc, char **argv) {
    char **words = argv + (argc > 0);
    program_fill_standard_handles();
    bool wants_help = asks_for_help(words);
    words += wants_help;
    const command *chosen = pick_command(words);
    command_settings settings = arguments_derive(&(command_settings){.wants_help = wants_help});
    message_log log = {0};
    program_keep_freed_memory();
    interrupt_begin();
    command_status status = arguments_parse(words, chosen->options, "", &settings, &log)
                                ? run(chosen, &settings, &log)
                                : COMMAND_MISUSED;
    messages_release(&log);
    arguments_release(&settings);
    interrupt_end();
    return (int)status;
}
