#include "tools/command/renderer.h"

#include "lib/base/platform/thread.h"

#include <stdlib.h>

/* See reproducible-builds.org.  */
static reticle_status read_source_date(reticle_settings *drawing, message_log *log) {
    const char *date = getenv("SOURCE_DATE_EPOCH");
    reticle_status status = date && *date && !reticle_settings_get(drawing, "date")
                                ? reticle_settings_set(drawing, "date", date, NULL)
                                : RETICLE_OK;
    if (status == RETICLE_ERROR_ARGUMENT)
        messages_hear(log,
                      &(reticle_diagnostic){.file = "SOURCE_DATE_EPOCH",
                                            .message = "it is not whole seconds since 1970, and is ignored"});
    return status == RETICLE_ERROR_ARGUMENT ? RETICLE_OK : status;
}

reticle_status renderer_open(command_renderer *renderer, const command_settings *settings, message_log *log) {
    *renderer = (command_renderer){settings, {.size = sizeof(reticle_view)}, messages_options(log)};
    reticle_status status = read_source_date(settings->drawing, log);
    if (status == RETICLE_OK)
        status = reticle_settings_load(settings->drawing, &renderer->options);
    if (status == RETICLE_OK)
        status = reticle_settings_apply(settings->drawing, NULL, &renderer->view, NULL, &renderer->options);
    if (renderer->options.threads == 0)
        renderer->options.threads = (uint32_t)thread_cores();
    messages_check(log, status);
    return status;
}

double renderer_deadline(const command_renderer *renderer, double default_seconds) {
    reticle_options options = {.size = sizeof options};
    reticle_settings_apply(renderer->settings->drawing, NULL, NULL, NULL, &options);
    return options.deadline > 0 || default_seconds == 0 ? options.deadline
                                                        : reticle_clock() + default_seconds;
}

messages_display renderer_display(const command_settings *settings) {
    return settings->is_quiet ? MESSAGES_SHOW_ERRORS : MESSAGES_SHOW_ALL;
}

command_renderer renderer_for_output(const command_renderer *renderer, const char *path) {
    command_renderer copy = *renderer;
    reticle_settings_apply(renderer->settings->drawing, path, &copy.view, NULL, NULL);
    return copy;
}
