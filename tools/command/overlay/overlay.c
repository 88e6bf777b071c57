/* overlay.c: `reticle overlay`, which draws maps over a base map by their coordinate reference systems. */
#include "tools/command/commands.h"
#include "tools/command/export.h"
#include "tools/command/georeference.h"
#include "tools/command/support/save.h"

static bool add_map(const command_renderer *renderer, command_drawing *base, const reticle_crs *base_crs,
                    const char *operand) {
    message_log *log = base->log;
    const char *base_name = log->file;
    command_drawing sheet;
    drawing_begin(&sheet, renderer, log);
    sheet.options.deadline = base->options.deadline;
    bool is_added = drawing_load(&sheet, operand) &&
                    messages_check(log, reticle_picture_overlay(base->picture, base_crs, sheet.document,
                                                                &sheet.view, &sheet.options));
    drawing_end(&sheet);
    log->file = base_name;
    return is_added;
}

command_status command_overlay(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    if (!export_check_usage(settings, settings->output))
        return COMMAND_MISUSED;
    export_warn_of_usage(settings, settings->output);
    message_log log = {.display = renderer_display(settings)};
    reticle_encoding encoding = export_encoding(settings, settings->output);
    reticle_crs *crs = NULL;
    command_drawing base;
    command_renderer own = renderer_for_output(renderer, settings->output);
    drawing_begin(&base, &own, &log);
    bool is_done = drawing_load(&base, settings->operands.items[0]) &&
                   georeference_require_crs(&base, "overlay", &crs) && drawing_lay_out(&base);
    for (size_t i = 1; is_done && i < settings->operands.count; i++)
        is_done = add_map(renderer, &base, crs, settings->operands.items[i]);
    is_done = is_done && export_picture(&base, &encoding, settings->output, 0);
    reticle_crs_free(crs);
    drawing_end(&base);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
