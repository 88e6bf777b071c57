/* compare.c: `reticle compare`, which tells whether two pictures are alike. */
#include "tools/command/commands.h"
#include "tools/command/compare/difference.h"
#include "tools/command/export.h"
#include "tools/command/support/console.h"
#include "tools/command/support/save.h"

#include <stdlib.h>

static bool save_marks(const pixmap *a, const pixmap *b, const char *path, message_log *log) {
    pixmap marks;
    bool is_saved = difference_draw(&marks, a, b, log) && pixmap_save(&marks, path, log);
    pixmap_release(&marks);
    return is_saved;
}

static void print_json(const difference *found, bool differs) {
    printf("{\"alike\": %s, ", differs ? "false" : "true");
    if (found->sizes_differ)
        puts("\"wrong_pixels\": null, \"max_difference\": null}");
    else
        printf("\"wrong_pixels\": %ju, \"max_difference\": %d}\n", (uintmax_t)found->pixels,
               found->most_levels);
}

static command_status judge(const pixmap *a, const pixmap *b, const command_settings *settings,
                            message_log *log) {
    if (settings->diff && !save_marks(a, b, settings->diff, log))
        return COMMAND_MISUSED;
    difference found = difference_measure(a, b);
    bool differs = found.is_visible || (settings->is_exact && found.pixels > 0);
    bool stdout_is_taken = settings->diff && save_is_stdout(settings->diff);
    if (settings->wants_json) {
        print_json(&found, differs);
    } else if (!settings->is_quiet && !stdout_is_taken) {
        char *description = difference_describe(&found, a, b);
        printf("%s: %s\n", differs ? "different" : "alike", description);
        free(description);
    }
    return differs ? COMMAND_FAILED : COMMAND_DONE;
}

command_status command_compare(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    if (settings->diff && !export_check_usage(settings, settings->diff))
        return COMMAND_MISUSED;
    if (settings->wants_json && settings->diff && save_is_stdout(settings->diff)) {
        console_error("--json and --diff cannot both write to stdout; give --diff a file");
        return COMMAND_MISUSED;
    }
    message_log log = {.display = renderer_display(settings)};
    pixmap a = {0}, b = {0};
    bool are_loaded = pixmap_load(&a, renderer, settings->operands.items[0], &log) &&
                      pixmap_load(&b, renderer, settings->operands.items[1], &log);
    command_status status = are_loaded ? judge(&a, &b, settings, &log) : COMMAND_MISUSED;
    pixmap_release(&b);
    pixmap_release(&a);
    messages_release(&log);
    return status;
}
