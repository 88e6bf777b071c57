/* query.c: `reticle query`, which prints a document's sizes, boxes and CRS as JSON. */
#include "tools/command/commands.h"
#include "tools/command/drawing.h"
#include "tools/command/support/save.h"

#include <string.h>

command_status command_query(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    uint32_t flags =
        (settings->is_clipped ? RETICLE_CLIPPED : 0U) | (settings->queries_all ? RETICLE_ALL_ELEMENTS : 0U);
    message_log log = {.display = renderer_display(settings)};
    command_drawing drawing;
    drawing_begin(&drawing, renderer, &log);
    char *json = NULL;
    bool is_done =
        drawing_load(&drawing, settings->operands.count ? settings->operands.items[0] : NULL) &&
        messages_check(&log, reticle_document_query(drawing.document, &drawing.view, settings->query_id,
                                                    flags, &drawing.options, &json)) &&
        drawing_check_strict(&drawing) && save_bytes(settings->output, json, strlen(json), &log);
    reticle_free(json);
    drawing_end(&drawing);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
