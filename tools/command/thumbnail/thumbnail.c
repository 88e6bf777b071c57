/* thumbnail.c: `reticle thumbnail`, by the freedesktop.org Thumbnail Managing Standard. */
#include "lib/base/platform/program/program.h"
#include "tools/command/commands.h"
#include "tools/command/export.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_SIZE = 256, DEFAULT_SECONDS = 10 };

/* A cache finds a thumbnail by the very URI that it asked for, so a given one is kept as it is. */
static char *uri_of(const char *operand, const char *path) {
    char *decoded = path_from_uri(operand);
    bool is_uri = decoded != NULL;
    free(decoded);
    if (is_uri)
        return string_copy(operand);
    char *folder = program_working_folder(), *joined = path_join(folder ? folder : "/", path);
    char *absolute = path_normalize(joined), *uri = path_to_uri(absolute);
    free(absolute);
    free(joined);
    free(folder);
    return uri;
}

static void add_key(string_list *text, const char *key, char *value) {
    string_list_take(text, string_copy(key));
    string_list_take(text, value);
}

/* Looks at the file before it is read, so that a change in between leaves the thumbnail out of date, and
 * not wrongly valid. */
static bool describe_file(const char *operand, const char *path, string_list *text, message_log *log) {

    if (!path)
        return messages_error(log, "stdin", "a thumbnail describes a file; name one");
    file_status status = file_status_at(path);
    if (status.kind == FILE_UNKNOWN)
        return messages_error(log, operand, "cannot read: %s",
                              strstr(path, "://") ? "only local files can be read" : strerror(errno));
    if (status.kind != FILE_REGULAR)
        return messages_error(log, operand, "not a regular file");
    add_key(text, "Thumb::URI", uri_of(operand, path));
    add_key(text, "Thumb::MTime", string_format("%jd", (intmax_t)status.modified));
    add_key(text, "Thumb::Size", string_format("%jd", (intmax_t)status.size));
    add_key(text, "Thumb::Mimetype",
            string_copy(path_has_extension(path, ".svgz") ? "image/svg+xml-compressed" : "image/svg+xml"));
    add_key(text, "Software", string_format("Reticle %s", reticle_version()));
    return true;
}

static void confine(command_drawing *drawing, const command_renderer *renderer) {
    const command_settings *settings = drawing->settings;
    drawing->view.width = drawing->view.height =
        settings->thumbnail_size > 0 ? settings->thumbnail_size : DEFAULT_SIZE;
    drawing->view.flags |= RETICLE_KEEP_ASPECT_RATIO;
    drawing->options.flags |= RETICLE_NO_RESOURCES;
    drawing->options.deadline = renderer_deadline(renderer, DEFAULT_SECONDS);
}

command_status command_thumbnail(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    const char *operand = settings->operands.items[0], *output = settings->operands.items[1];
    if (!export_check_usage(settings, output))
        return COMMAND_MISUSED;
    message_log log = {.display = renderer_display(settings)};
    input_name input = input_parse(operand);
    string_list text = {0};
    command_drawing drawing;
    drawing_begin(&drawing, renderer, &log);
    confine(&drawing, renderer);
    bool is_done = describe_file(operand, input.path, &text, &log) && drawing_load(&drawing, operand) &&
                   drawing_lay_out(&drawing);
    reticle_encoding png = {.size = sizeof png, .text = (const char *const *)text.items};
    /* The standard wants mode 600: a thumbnail shows what may be a private file. */
    is_done = is_done && export_picture(&drawing, &png, output, RETICLE_PRIVATE);
    drawing_end(&drawing);
    string_list_release(&text);
    input_release(&input);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
