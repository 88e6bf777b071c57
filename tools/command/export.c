#include "tools/command/export.h"

#include "tools/command/georeference.h"
#include "tools/command/options/value.h"
#include "tools/command/support/console.h"
#include "tools/command/support/output.h"
#include "tools/command/support/path.h"

#include <unistd.h>

/* A PNG under such a name is a mistake, and `reticle *.svg` must not overwrite the second file. */
static bool names_vector_format(const char *path) {
    return path_is_svg(path) || path_has_extension(path, ".pdf") || path_has_extension(path, ".ps") ||
           path_has_extension(path, ".eps");
}

bool export_check_usage(const command_settings *settings, const char *path) {
    if (!output_is_stdout(path))
        return settings->format.is_given || !names_vector_format(path) ||
               console_error("cannot write %s: %s is not a raster format; use .png, .jpg, .webp or .rgba",
                             path, path_extension(path) + 1);
    if (settings->wants_world_file)
        return console_error("--world-file writes beside the picture; name that with -o FILE");
    return !isatty(STDOUT_FILENO) ||
           console_error("will not write a picture to a terminal; use -o FILE, or see --help");
}

reticle_encoding export_encoding(const command_settings *settings, const char *path) {
    settings_format format = settings->format;
    if (!format.is_given && path && *path_extension(path))
        value_format.parse(path_extension(path) + 1, &format);
    return (reticle_encoding){.size = sizeof(reticle_encoding),
                              .format = format.value,
                              .compression = settings->compression,
                              .quality = settings->quality};
}

const char *export_extension(reticle_format format) {
    switch (format) {
    case RETICLE_FORMAT_JPEG: return ".jpg";
    case RETICLE_FORMAT_WEBP: return ".webp";
    case RETICLE_FORMAT_RGBA: return ".rgba";
    case RETICLE_FORMAT_PNG: break;
    }
    return ".png";
}

static bool write_bytes(void *user, const void *data, size_t length) {
    output_file *file = user;
    if (output_write(file, data, length))
        return true;
    file->log->is_muted = true; /* The library would only add that writing failed. */
    return false;
}

static bool encode(const command_drawing *drawing, const reticle_encoding *encoding, output_file *file) {
    reticle_status status =
        reticle_picture_write(drawing->picture, encoding, write_bytes, file, &drawing->options);
    drawing->log->is_muted = false;
    return messages_check(drawing->log, status) && drawing_check_strict(drawing);
}

bool export_picture(command_drawing *drawing, const reticle_encoding *encoding, const char *path,
                    mode_t mode) {
    georeference place = {0};
    output_file file;
    bool is_done = (!drawing->settings->wants_world_file || georeference_make(drawing, &place)) &&
                   drawing_check_strict(drawing) && output_open(&file, path, mode, drawing->log);
    reticle_document_free(drawing->document);
    drawing->document = NULL;
    if (is_done) {
        /* The picture comes last, so that --skip-existing can take it as proof of the rest. */
        is_done = encode(drawing, encoding, &file) &&
                  (!place.world_file || georeference_save(&place, path, drawing->log)) &&
                  output_commit(&file);
        output_discard(&file);
    }
    georeference_release(&place);
    return is_done;
}
