#include "tools/command/renderer.h"

#include "lib/base/platform/thread.h"

reticle_status renderer_open(command_renderer *renderer, const command_settings *settings, message_log *log) {
    *renderer = (command_renderer){settings, {.size = sizeof(reticle_view)}, messages_options(log)};
    reticle_status status = reticle_settings_load(settings->drawing, &renderer->options);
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
