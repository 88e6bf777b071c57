/* fonts.c: `reticle fonts`, which lists the faces or shows the one that a family resolves to. */
#include "lib/base/json.h"
#include "tools/command/commands.h"
#include "tools/command/support/escape.h"
#include "tools/command/support/save.h"

typedef struct {
    bool wants_json;
    string_list lines;
} listing;

static void write_json(FILE *out, const reticle_face *face) {
    job_context job;
    job_init(&job);
    json_writer json = {.job = &job};
    json_begin_object(&json, NULL);
    json_string(&json, "family", face->family);
    json_string(&json, "style", face->style);
    json_number(&json, "weight", face->weight);
    json_number(&json, "stretch", face->stretch);
    json_bool(&json, "italic", face->italic);
    json_string(&json, "file", face->file);
    json_number(&json, "index", face->index);
    json_end_object(&json);
    string_put_json(out, &json);
    job_release(&job);
}

static void write_columns(FILE *out, const reticle_face *face) {
    const char *columns[] = {face->family, face->style, face->file};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        escape_for_terminal(out, columns[i] ? columns[i] : "");
        fputc(i + 1 < COUNT_OF(columns) ? '\t' : '\n', out);
    }
}

static void add_face(void *user, const reticle_face *face) {
    listing *faces = user;
    string_builder line;
    (faces->wants_json ? write_json : write_columns)(string_begin(&line), face);
    string_list_take(&faces->lines, string_end(&line));
}

static bool print_sorted(string_list *lines, message_log *log) {
    string_list_sort(lines);
    string_builder text;
    FILE *out = string_begin(&text);
    for (size_t i = 0; i < lines->count; i++)
        fputs(lines->items[i], out);
    return save_built(NULL, &text, log);
}

command_status command_fonts(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    message_log log = {.display = renderer_display(settings)};
    reticle_options options = renderer->options;
    options.user = &log;
    listing faces = {.wants_json = settings->wants_json};
    reticle_status status = settings->operands.count
                                ? reticle_fonts_match(renderer->options.fonts, settings->operands.items[0],
                                                      &options, add_face, &faces)
                                : reticle_fonts_list(renderer->options.fonts, &options, add_face, &faces);
    if (faces.lines.count == 0 && log.error_count == 0)
        messages_error(&log, NULL, "there is no font at all; install one, or give --font-file or --font-dir");
    bool is_done = messages_check(&log, status) && log.error_count == 0 && print_sorted(&faces.lines, &log) &&
                   !(settings->is_strict && log.warning_count > 0);
    string_list_release(&faces.lines);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
