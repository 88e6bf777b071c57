#include "tools/command/export.h"

#include "lib/base/platform/program/program.h"
#include "tools/command/georeference.h"
#include "tools/command/support/console.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

/* Writing a raster image under a vector extension is a mistake. In particular, `reticle *.svg` with two
 * matches must not overwrite the second file. */
static bool names_vector_format(const char *path) {
    return path_is_svg(path) || path_has_extension(path, ".pdf") || path_has_extension(path, ".ps") ||
           path_has_extension(path, ".eps");
}

bool export_check_usage(const command_settings *settings, const char *path) {
    if (!save_is_stdout(path))
        return reticle_settings_get(settings->drawing, "format") || !names_vector_format(path) ||
               console_error("cannot write %s: %s is not a raster format; use .png, .jpg, .webp or .rgba",
                             path, path_extension(path) + 1);
    if (settings->wants_world_file)
        return console_error("--world-file writes beside the picture; name that with -o FILE");
    return !program_writes_to_terminal() ||
           console_error("will not write a picture to a terminal; use -o FILE, or see --help");
}

reticle_encoding export_encoding(const command_settings *settings, const char *path) {
    reticle_encoding encoding = {.size = sizeof encoding};
    reticle_settings_apply(settings->drawing, path, NULL, &encoding, NULL);
    return encoding;
}

typedef struct {
    reticle_file *file;
    message_log *log;
} destination;

static bool write_bytes(void *user, const void *data, size_t length) {
    const destination *to = user;
    if (reticle_file_write(to->file, data, length))
        return true;
    to->log->is_muted = true; /* The encoder knows only that writing failed. The file knows why. */
    return false;
}

static bool encode(const command_drawing *drawing, const reticle_encoding *encoding, reticle_file *file) {
    reticle_status status = reticle_picture_write(drawing->picture, encoding, write_bytes,
                                                  &(destination){file, drawing->log}, &drawing->options);
    drawing->log->is_muted = false;
    return reticle_file_check(file, &drawing->options) == RETICLE_OK &&
           messages_check(drawing->log, status) && drawing_check_strict(drawing);
}

bool export_picture(command_drawing *drawing, const reticle_encoding *encoding, const char *path,
                    uint32_t flags) {
    georeference place = {0};
    bool is_ready = (!drawing->settings->wants_world_file || georeference_make(drawing, &place)) &&
                    drawing_check_strict(drawing);
    reticle_file *file = is_ready ? save_begin(path, flags, drawing->log) : NULL;
    reticle_document_free(drawing->document);
    drawing->document = NULL;
    /* Commit the picture last, so that --skip-existing can assume that its world file exists too. */
    bool is_done = file && encode(drawing, encoding, file) &&
                   (!place.world_file || georeference_save(&place, path, drawing->log)) &&
                   save_commit(file, drawing->log);
    reticle_file_free(file);
    georeference_release(&place);
    return is_done;
}
