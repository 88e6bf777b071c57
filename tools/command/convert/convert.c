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

/* The second of two operands is the output, unless it is an SVG: `reticle *.svg` must not overwrite one. */
static bool has_several_inputs(const command_settings *settings) {
    const string_list *operands = &settings->operands;
    return operands->count > 2 ||
           (operands->count == 2 && (settings->output || path_is_svg(operands->items[1])));
}

static bool check_usage(const command_settings *settings, const char *input, const char *output) {
    const command *meant = find_mistyped_command(input);
    if (meant)
        return console_error("no file or command is named '%s'; did you mean `reticle %s`?", input,
                             meant->name);
    if (input && file_status_at(input).kind == FILE_FOLDER)
        return console_error("%s is a folder; convert the files in it with --output-dir DIR", input);
    reticle_format format = export_encoding(settings, output).format;
    if (has_several_inputs(settings) && format != RETICLE_FORMAT_PDF && format != RETICLE_FORMAT_PS)
        return console_error("there is more than one input; convert several files with --output-dir DIR, or "
                             "make them the pages of a PDF; name an SVG output with -o");
    if (settings->files_from || settings->report || settings->skips_existing || settings->splits_at_nul)
        return console_error("--files-from, --null, --report and --skip-existing need --output-dir DIR");
    for (size_t i = 1; has_several_inputs(settings) && i < settings->operands.count; i++)
        if (!input_check_spared(settings->operands.items[i], output))
            return false;
    return input_check_spared(input, output) && export_check_usage(settings, output);
}

static bool convert_one(const command_renderer *renderer, const char *input, const reticle_encoding *encoding,
                        const char *output, message_log *log) {
    command_drawing drawing;
    drawing_begin(&drawing, renderer, log);
    bool is_done = drawing_load(&drawing, input) && drawing_lay_out(&drawing) &&
                   export_picture(&drawing, encoding, output, 0);
    drawing_end(&drawing);
    return is_done;
}

command_status command_convert(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    if (settings->output_dir)
        return command_batch(renderer);
    const string_list *operands = &settings->operands;
    const char *input = operands->count > 0 ? operands->items[0] : NULL;
    const char *output =
        operands->count > 1 && !has_several_inputs(settings) ? operands->items[1] : settings->output;
    if (!check_usage(settings, input, output))
        return COMMAND_MISUSED;
    export_warn_of_usage(settings, output);

    message_log log = {.display = renderer_display(settings)};
    reticle_encoding encoding = export_encoding(settings, output);
    command_renderer own = renderer_for_output(renderer, output);
    bool is_done = has_several_inputs(settings) ? export_pages(&own, &encoding, output, &log)
                                                : convert_one(&own, input, &encoding, output, &log);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
