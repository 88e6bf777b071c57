#include "tools/command/export.h"

#include "lib/base/platform/program/program.h"
#include "tools/command/georeference.h"
#include "tools/command/support/console.h"
#include "tools/command/support/path.h"
#include "tools/command/support/save.h"

bool export_check_usage(const command_settings *settings, const char *path) {
    bool is_vector = reticle_format_is_vector(export_encoding(settings, path).format);
    if (settings->wants_world_file && is_vector)
        return console_error("--world-file places pixels; choose a raster format");
    if (!save_is_stdout(path))
        return true;
    if (settings->wants_world_file)
        return console_error("--world-file writes beside the picture; name that with -o FILE");
    return !program_writes_to_terminal() || export_encoding(settings, path).format == RETICLE_FORMAT_SVG ||
           console_error("will not write a picture to a terminal; use -o FILE, or see --help");
}

static void warn_of_idle_options(const command_settings *settings, reticle_format format) {
    enum {
        LOSSY = 1 << RETICLE_FORMAT_JPEG | 1 << RETICLE_FORMAT_WEBP,
        PAGES = 1 << RETICLE_FORMAT_PDF | 1 << RETICLE_FORMAT_PS | 1 << RETICLE_FORMAT_EPS,
        VECTORS = PAGES | 1 << RETICLE_FORMAT_SVG,
    };
    static const struct {
        const char *name;
        unsigned formats;
    } uses[] = {
        {"quality", LOSSY},
        {"compression", LOSSY | 1 << RETICLE_FORMAT_PNG},
        {"text-to-paths", VECTORS},
        {"no-keep-image-data", VECTORS},
        {"date", PAGES},
    };
    for (size_t i = 0; i < COUNT_OF(uses); i++)
        if (reticle_settings_get(settings->drawing, uses[i].name) && !(uses[i].formats >> format & 1))
            console_warn("--%s has no effect on a %s file", uses[i].name, reticle_format_extension(format));
}

void export_warn_of_usage(const command_settings *settings, const char *path) {
    if (settings->is_quiet)
        return;
    reticle_format format = export_encoding(settings, path).format;
    if (path && *path_extension(path) && !reticle_settings_get(settings->drawing, "format") &&
        reticle_format_of_path(path, &format) != RETICLE_OK)
        console_warn("no format has the extension %s, so %s is a PNG; choose one with -f",
                     path_extension(path), path);
    warn_of_idle_options(settings, format);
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

static bool check_written(const command_drawing *drawing, const reticle_file *file, reticle_status status) {
    drawing->log->is_muted = false;
    return reticle_file_check(file, &drawing->options) == RETICLE_OK &&
           messages_check(drawing->log, status) && drawing_check_strict(drawing);
}

static bool encode(const command_drawing *drawing, const reticle_encoding *encoding, reticle_file *file) {
    destination to = {file, drawing->log};
    return check_written(
        drawing, file,
        reticle_picture_write(drawing->picture, encoding, write_bytes, &to, &drawing->options));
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

static bool add_page(const command_renderer *renderer, const char *operand, reticle_pages *pages,
                     reticle_file *file, message_log *log) {
    command_drawing drawing;
    drawing_begin(&drawing, renderer, log);
    bool is_added =
        drawing_load(&drawing, operand) && drawing_lay_out(&drawing) &&
        check_written(&drawing, file, reticle_pages_add(pages, drawing.picture, &drawing.options));
    drawing_end(&drawing);
    return is_added;
}

bool export_pages(const command_renderer *renderer, const reticle_encoding *encoding, const char *path,
                  message_log *log) {
    const string_list *inputs = &renderer->settings->operands;
    destination to = {save_begin(path, 0, log), log};
    command_drawing whole; /* Has no document; it carries the options and the log. */
    drawing_begin(&whole, renderer, log);
    reticle_pages *pages = NULL;
    bool is_done = to.file && messages_check(log, reticle_pages_create(encoding, write_bytes, &to,
                                                                       &whole.options, &pages));
    for (size_t i = 0; is_done && i < inputs->count; i++)
        is_done = add_page(renderer, inputs->items[i], pages, to.file, log);
    whole.options.deadline = renderer_deadline(renderer, 0);
    is_done = is_done && check_written(&whole, to.file, reticle_pages_finish(pages, &whole.options)) &&
              save_commit(to.file, log);
    reticle_pages_free(pages);
    reticle_file_free(to.file);
    drawing_end(&whole);
    return is_done;
}
