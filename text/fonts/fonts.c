#include "lib/base/platform/file.h"
#include "text/fonts/font_set.h"

#include <errno.h>

text_fonts *text_fonts_create(job_context *job) {
    text_fonts *fonts = calloc(1, sizeof *fonts);
    if (fonts)
        fonts->lock = (thread_mutex)THREAD_MUTEX_INIT;
    else
        job_out_of_memory(job);
    return fonts;
}

void text_fonts_free(text_fonts *fonts) {
    if (!fonts)
        return;
    text_catalog_release(&fonts->hb, &fonts->supplied);
    text_catalog_release(&fonts->hb, &fonts->installed);
    text_system_close(fonts->system);
    map_release(&fonts->substitutes);
    VECTOR_RELEASE(&fonts->sources);
    arena_release(&fonts->memory);
    thread_mutex_release(&fonts->lock);
    free(fonts);
}

void text_fonts_add_system(text_fonts *fonts) {
    fonts->uses_system = true;
}

static bool keep_string(job_context *job, text_fonts *fonts, const char *text, const char **out) {
    const char *kept = arena_string(&fonts->memory, text, strlen(text));
    if (!kept)
        return job_out_of_memory(job);
    *out = kept;
    return true;
}

static bool add_source(job_context *job, text_fonts *fonts, text_source source) {
    text_catalog_release(&fonts->hb, &fonts->supplied);
    return VECTOR_PUSH(job, &fonts->sources, source);
}

/* Why the path cannot be read, or NULL. */
static const char *obstacle(const char *path, bool is_folder) {
    file_status status = file_status_at(path);
    if (status.kind == FILE_UNKNOWN)
        return errno == EACCES ? "permission is denied" : "it does not exist";
    if (status.kind != (is_folder ? FILE_FOLDER : FILE_REGULAR))
        return is_folder ? "it is not a folder" : "it is not a regular file";
    return file_is_readable(path) ? NULL : "permission is denied";
}

bool text_fonts_add_path(job_context *job, text_fonts *fonts, const char *path, bool is_folder) {
    const char *why = obstacle(path, is_folder);
    if (why)
        return job_fail(job, JOB_ERROR_IO, JOB_NOWHERE, "cannot read fonts from %s: %s", path, why);
    text_source source = {.is_folder = is_folder};
    return keep_string(job, fonts, path, &source.file.path) && add_source(job, fonts, source);
}

bool text_fonts_add_memory(job_context *job, text_fonts *fonts, const void *data, size_t length) {
    if (!text_load_harfbuzz(job, &fonts->hb))
        return false;
    text_font_file file = {.data = data, .length = length};
    hb_font_t *font = text_open_font(job, &fonts->hb, file, 0, NULL);
    if (!font)
        return job_fail(job, JOB_ERROR_FORMAT, JOB_NOWHERE,
                        "the data is not a whole TTF, OTF, WOFF or WOFF2 font");
    fonts->hb.hb_font_destroy(font);
    file.data = arena_copy(&fonts->memory, data, length, 1);
    return file.data ? add_source(job, fonts, (text_source){.file = file}) : job_out_of_memory(job);
}

bool text_fonts_set_generic(job_context *job, text_fonts *fonts, const char *generic, const char *family) {
    int index = scan_keyword_any_case(scan_string(generic), TEXT_GENERIC_FAMILIES);
    if (index < 0)
        return job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE,
                        "\"%s\" is not a generic font family, such as sans-serif", generic);
    return keep_string(job, fonts, family, &fonts->generics[index]);
}

bool text_fonts_set_last_resort(job_context *job, text_fonts *fonts, const char *family) {
    return keep_string(job, fonts, family, &fonts->last_resort);
}

/* A job that fails half-way leaves the catalog empty, for the next one to fill. */
static bool load_supplied(job_context *job, text_fonts *fonts) {
    text_catalog *catalog = &fonts->supplied;
    if (catalog->is_filled)
        return true;
    for (size_t i = 0; i < fonts->sources.count && job_ok(job); i++) {
        text_source source = fonts->sources.items[i];
        if (source.is_folder)
            text_catalog_add_folder(job, &fonts->hb, catalog, source.file.path);
        else
            text_catalog_add_file(job, &fonts->hb, catalog, source.file);
    }
    catalog->is_filled = job_ok(job);
    if (!catalog->is_filled)
        text_catalog_release(&fonts->hb, catalog);
    return catalog->is_filled;
}

bool text_fonts_load_system(job_context *job, text_fonts *fonts) {
    if (fonts->uses_system && !fonts->installed.is_filled && job_ok(job)) {
        fonts->system = text_system_open(job, &fonts->installed);
        if (!fonts->system)
            text_catalog_release(&fonts->hb, &fonts->installed);
        fonts->installed.is_filled = fonts->system || job_ok(job);
    }
    return fonts->system != NULL;
}

const text_harfbuzz *text_fonts_prepare(job_context *job, text_fonts *fonts) {
    thread_lock(&fonts->lock);
    bool is_ready = text_load_harfbuzz(job, &fonts->hb) && load_supplied(job, fonts);
    thread_unlock(&fonts->lock);
    for (size_t i = 0; is_ready && i < fonts->supplied.damaged.count; i++)
        text_warn_damaged(job, fonts->supplied.damaged.items[i]);
    return is_ready ? &fonts->hb : NULL;
}

bool text_fonts_list(job_context *job, text_fonts *fonts, void (*visit)(void *user, const text_face *face),
                     void *user) {
    thread_lock(&fonts->lock);
    bool has_system = text_fonts_load_system(job, fonts);
    thread_unlock(&fonts->lock);
    for (size_t i = 0; i < fonts->supplied.faces.count; i++)
        visit(user, fonts->supplied.faces.items[i]);
    for (size_t i = 0; has_system && i < fonts->installed.faces.count; i++)
        visit(user, fonts->installed.faces.items[i]);
    return job_ok(job);
}

void text_warn_damaged(job_context *job, const char *file) {
    job_warn(job, JOB_NOWHERE, "the font %s is damaged or of an unknown kind, and is skipped; replace it",
             file);
}

void text_warn_missing_family(job_context *job, job_place place, const char *family, const text_face *used) {
    job_warn_by(job, JOB_FONTS, place, "the font family \"%.100s\" is not available, so %s %s is used",
                family, used->family, used->style);
}
