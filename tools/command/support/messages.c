#include "tools/command/support/messages.h"

#include "tools/command/support/console.h"
#include "tools/command/support/interrupt.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* The library names the option that decided a message; the command's user needs the flag. */
static const char *advice_for(const char *option) {
    static const struct {
        const char *option, *advice;
    } table[] = {
        {"max_input_bytes", "lift it with --unlimited"},
        {"max_depth", "lift it with --unlimited"},
        {"max_elements", "lift it with --unlimited"},
        {"max_layer_bytes", "lift it with --unlimited"},
        {"max_pixels", "raise it with --max-pixels"},
        {"deadline", "raise it with --timeout"},
        {"resources_dir", "embed the file, or allow its folder with --resources-dir"},
        {"fonts", "supply a font with --font-file or --font-dir"},
    };
    for (size_t i = 0; option && i < sizeof table / sizeof *table; i++)
        if (strcmp(option, table[i].option) == 0)
            return table[i].advice;
    return NULL;
}

static char *format_line(const char *file, const reticle_diagnostic *diagnostic) {
    string_builder line;
    FILE *out = string_begin(&line);
    if (file && diagnostic->line)
        fprintf(out, "%s:%" PRIu32 ":%" PRIu32 ": ", file, diagnostic->line, diagnostic->column);
    else if (file)
        fprintf(out, "%s: ", file);
    fprintf(out, "%s: %s", diagnostic->status == RETICLE_OK ? "warning" : "error", diagnostic->message);
    const char *advice = advice_for(diagnostic->option);
    if (advice)
        fprintf(out, "; %s", advice);
    return string_end(&line);
}

void messages_hear(void *user, const reticle_diagnostic *diagnostic) {
    message_log *log = user;
    bool is_error = diagnostic->status != RETICLE_OK;
    if (interrupt_is_pending() || (is_error && log->is_muted))
        return;
    if (log->error_count == 0)
        log->first_error = diagnostic->status;
    log->error_count += is_error;
    log->warning_count += !is_error;
    char *line = format_line(diagnostic->file ? diagnostic->file : log->file, diagnostic);
    string_list_take(&log->lines, line);
    if (log->display == MESSAGES_SHOW_ALL || (log->display == MESSAGES_SHOW_ERRORS && is_error))
        console_say(line);
}

reticle_options messages_options(message_log *log) {
    return (reticle_options){.size = sizeof(reticle_options),
                             .report = messages_hear,
                             .user = log,
                             .cancel = interrupt_canceller()};
}

bool messages_error(message_log *log, const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_format_list(format, arguments);
    va_end(arguments);
    messages_hear(log, &(reticle_diagnostic){.status = RETICLE_ERROR_IO, .file = file, .message = text});
    free(text);
    return false;
}

bool messages_check(message_log *log, reticle_status status) {
    if (status != RETICLE_OK && log->error_count == 0)
        messages_hear(log, &(reticle_diagnostic){.status = status, .message = reticle_status_text(status)});
    return status == RETICLE_OK;
}

void messages_release(message_log *log) {
    string_list_release(&log->lines);
}
