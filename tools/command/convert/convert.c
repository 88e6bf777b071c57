/* convert.c: `reticle [OPTIONS] [INPUT [OUTPUT]]`. */
#include "tools/command/commands.h"
#include "tools/command/export.h"
#include "tools/command/input.h"
#include "tools/command/support/console.h"
#include "tools/command/support/files.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

#include <string.h>

static const command *find_mistyped_command(const char *word) {
    for (const command *candidate = commands_table + 1; word && candidate->run; candidate++)
        if (options_edit_distance(word, candidate->name) <= 2 && !strchr(word, '.') && !files_exists(word))
            return candidate;
    return NULL;
}

static bool check_usage(const command_settings *settings, const char *input, const char *output) {
    const command *meant = find_mistyped_command(input);
    if (meant)
        return console_error("no file or command is named '%s'; did you mean `reticle %s`?", input,
                             meant->name);
    size_t count = settings->operands.count;
    if (count > 2 || (count == 2 && (settings->output || path_is_svg(output))))
        return console_error("there is more than one input; convert several files with --output-dir DIR");
    if (settings->files_from || settings->report || settings->skips_existing || settings->splits_at_nul)
        return console_error("--files-from, --null, --report and --skip-existing need --output-dir DIR");
    return input_check_spared(input, output) && export_check_usage(settings, output);
}

command_status command_convert(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    if (settings->output_dir)
        return command_batch(renderer);
    const string_list *operands = &settings->operands;
    const char *input = operands->count > 0 ? operands->items[0] : NULL;
    const char *output = operands->count > 1 ? operands->items[1] : settings->output;
    if (!check_usage(settings, input, output))
        return COMMAND_MISUSED;

    message_log log = {.display = renderer_display(settings)};
    reticle_encoding encoding = export_encoding(settings, output);
    command_drawing drawing;
    drawing_begin(&drawing, renderer, &log);
    bool is_done = drawing_load(&drawing, input) && drawing_lay_out(&drawing) &&
                   export_picture(&drawing, &encoding, output, 0);
    drawing_end(&drawing);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
