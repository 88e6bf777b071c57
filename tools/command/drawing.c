#include "tools/command/drawing.h"

#include "tools/command/support/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define STDIN_NAME "stdin"

void drawing_begin(command_drawing *drawing, const command_renderer *renderer, message_log *log) {
    *drawing = (command_drawing){
        .settings = renderer->settings, .log = log, .view = renderer->view, .options = renderer->options};
    drawing->options.user = log;
    drawing->options.deadline = renderer_deadline(renderer, 0);
}

bool drawing_load_bytes(command_drawing *drawing, const char *name, const void *data, size_t length) {
    drawing->log->file = name;
    return messages_check(drawing->log,
                          reticle_document_load(data, length, name, &drawing->options, &drawing->document));
}

static bool load_stdin(command_drawing *drawing) {
    /* Reading stops just past the limit, and leaves the refusal to the library. */
    size_t enough =
        drawing->options.max_input_bytes == RETICLE_UNLIMITED ? SIZE_MAX / 4 : job_default_limits.input_bytes;
    file_bytes bytes;
    if (!files_read_handle(FILE_STDIN, enough, drawing->options.deadline, &bytes))
        return messages_error(drawing->log, STDIN_NAME, "cannot read: %s",
                              errno == ETIMEDOUT ? "the time limit has passed; raise it with --timeout"
                                                 : strerror(errno));
    bool is_loaded = drawing_load_bytes(drawing, STDIN_NAME, bytes.data, bytes.length);
    free(bytes.data);
    return is_loaded;
}

bool drawing_load(command_drawing *drawing, const char *operand) {
    drawing->input = input_parse(operand);
    if (drawing->input.fragment)
        drawing->view.fragment = drawing->input.fragment;
    if (!drawing->input.path)
        return load_stdin(drawing);
    drawing->log->file = operand;
    return messages_check(
        drawing->log, reticle_document_load_file(drawing->input.path, &drawing->options, &drawing->document));
}

bool drawing_lay_out(command_drawing *drawing) {
    return messages_check(drawing->log, reticle_picture_create(drawing->document, &drawing->view,
                                                               &drawing->options, &drawing->picture));
}

bool drawing_check_strict(const command_drawing *drawing) {
    size_t count = drawing->log->warning_count;
    return !drawing->settings->is_strict || count == 0 ||
           messages_error(drawing->log, NULL, "--strict allows no warning, and there %s %zu%s",
                          count == 1 ? "is" : "are", count,
                          drawing->settings->is_quiet ? "; run without --quiet to see why" : "");
}

void drawing_end(command_drawing *drawing) {
    reticle_picture_free(drawing->picture);
    reticle_document_free(drawing->document);
    input_release(&drawing->input);
}
