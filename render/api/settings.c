/* settings.c: collects settings by name, and turns them into a view, an encoding and options. */
#include "lib/base/platform/file.h"
#include "lib/dom/input.h"
#include "render/api/settings_table.h"
#include "text/fonts/fonts.h"

typedef struct {
    const settings_row *row;
    const char *text;
} assignment;

struct reticle_settings {
    arena memory;
    VECTOR(assignment) assignments;
    settings_values values;
    bool is_loaded;
    char *stylesheet;
    reticle_fonts *fonts;
};

/* ---- Setting ---- */

static void assign(job_context *job, reticle_settings *settings, const settings_row *row, const char *value) {
    assignment added = {row, arena_string(&settings->memory, value, strlen(value))};
    settings_values changed = settings->values;
    if (!added.text) {
        job_out_of_memory(job);
    } else if (!row->kind->parse(added.text, &changed, (char *)&changed + row->field)) {
        job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "%s takes %s, not '%.200s'", row->name,
                 row->kind->expected, value);
    } else if (VECTOR_PUSH(job, &settings->assignments, added)) {
        settings->values = changed;
        settings->is_loaded = false;
    }
}

reticle_status reticle_settings_set(reticle_settings *settings, const char *name, const char *value,
                                    const reticle_options *options) {
    if (!settings || !name || !value)
        return api_refusal(options, "`settings`, `name` and `value` must not be NULL");
    api_call call;
    api_begin(&call, options, NULL);
    const settings_row *row = settings_find(name);
    if (row)
        assign(&call.job, settings, row, value);
    else
        job_fail(&call.job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE, "no setting is named '%.200s'", name);
    return api_end(&call);
}

reticle_status reticle_settings_create(const reticle_settings *base, reticle_settings **out) {
    if (!out)
        return RETICLE_ERROR_ARGUMENT;
    reticle_settings *settings = calloc(1, sizeof *settings);
    reticle_status status = settings ? RETICLE_OK : RETICLE_ERROR_MEMORY;
    for (size_t i = 0; base && i < base->assignments.count && status == RETICLE_OK; i++) {
        assignment given = base->assignments.items[i];
        status = reticle_settings_set(settings, given.row->name, given.text, NULL);
    }
    if (status != RETICLE_OK)
        reticle_settings_free(settings);
    *out = status == RETICLE_OK ? settings : NULL;
    return status;
}

static void unload(reticle_settings *settings) {
    reticle_fonts_free(settings->fonts);
    budget_free(settings->stylesheet);
    settings->fonts = NULL;
    settings->stylesheet = NULL;
}

void reticle_settings_free(reticle_settings *settings) {
    if (!settings)
        return;
    unload(settings);
    VECTOR_RELEASE(&settings->assignments);
    arena_release(&settings->memory);
    free(settings);
}

const char *reticle_settings_describe(const char *name) {
    const settings_row *row = settings_find(name);
    return row ? row->kind->expected : NULL;
}

const char *reticle_settings_get(const reticle_settings *settings, const char *name) {
    const settings_row *row = settings_find(name);
    for (size_t i = settings ? settings->assignments.count : 0; i-- > 0;)
        if (settings->assignments.items[i].row == row)
            return settings->assignments.items[i].text;
    return NULL;
}

/* ---- Loading ---- */

static bool read_stylesheet(job_context *job, reticle_settings *settings) {
    job_place place = {.file = settings->values.view.stylesheet_name};
    if (!place.file)
        return true;
    int file = file_open(place.file);
    if (file < 0)
        return file_fail(job, place, "cannot read the style sheet", "");
    settings->stylesheet = dom_input_read(job, file, place, &(scan_cursor){0});
    file_close(file);
    return settings->stylesheet != NULL;
}

static bool check_resources_dir(job_context *job, const char *path) {
    return !path || file_status_at(path).kind == FILE_FOLDER ||
           job_fail(job, JOB_ERROR_IO, (job_place){.file = path},
                    "resources-dir must name a folder that exists");
}

static void add_font(job_context *job, reticle_settings *settings, assignment given) {
    text_fonts *fonts = api_fonts(settings->fonts);
    if (strcmp(given.row->name, "generic-font") != 0) {
        text_fonts_add_path(job, fonts, given.text, strcmp(given.row->name, "font-dir") == 0);
        return;
    }
    size_t length = strcspn(given.text, "=");
    const char *generic = arena_string(&settings->memory, given.text, length);
    if (generic)
        text_fonts_set_generic(job, fonts, generic, given.text + length + 1);
    else
        job_out_of_memory(job);
}

static bool add_fonts(job_context *job, reticle_settings *settings) {
    static const char *const in_order[] = {"generic-font", "font-file", "font-dir"};
    text_fonts *fonts = text_fonts_create(job);
    settings->fonts = (reticle_fonts *)fonts;
    for (size_t kind = 0; kind < COUNT_OF(in_order); kind++)
        for (size_t i = 0; i < settings->assignments.count && job_ok(job); i++)
            if (strcmp(settings->assignments.items[i].row->name, in_order[kind]) == 0)
                add_font(job, settings, settings->assignments.items[i]);
    if (job_ok(job) && settings->values.font_family)
        text_fonts_set_last_resort(job, fonts, settings->values.font_family);
    if (job_ok(job) && !settings->values.no_system_fonts)
        text_fonts_add_system(fonts);
    return job_ok(job);
}

reticle_status reticle_settings_load(reticle_settings *settings, const reticle_options *options) {
    if (!settings)
        return api_refusal(options, "`settings` must not be NULL");
    api_call call;
    api_begin(&call, options, NULL);
    unload(settings);
    settings->is_loaded = read_stylesheet(&call.job, settings) &&
                          check_resources_dir(&call.job, settings->values.options.resources_dir) &&
                          add_fonts(&call.job, settings);
    return api_end(&call);
}

/* ---- Applying ---- */

static double to_pixels(const char *length, double dpi) {
    double pixels = 0;
    return length && reticle_length_parse(length, dpi, &pixels) == RETICLE_OK ? pixels : 0;
}

static reticle_view view_of(const reticle_settings *settings, bool is_for_paper) {
    const settings_values *values = &settings->values;
    reticle_view view = values->view;
    view.flags = is_for_paper ? RETICLE_FOR_PAPER : 0;
    geom_point dpi = geom_times(api_resolution(&view), api_density(&view));
    view.width = to_pixels(values->width, dpi.x);
    view.height = to_pixels(values->height, dpi.y);
    view.page_width = to_pixels(values->page_width, dpi.x);
    view.page_height = to_pixels(values->page_height, dpi.y);
    view.left = to_pixels(values->left, dpi.x);
    view.top = to_pixels(values->top, dpi.y);
    view.current_color = values->has_current_color ? &values->current_color : NULL;
    view.stylesheet = settings->stylesheet;
    view.flags |= (values->keeps_aspect_ratio ? RETICLE_KEEP_ASPECT_RATIO : 0U) |
                  (values->crops_to_ink ? RETICLE_CROP_TO_INK : 0U) | (values->is_dark ? RETICLE_DARK : 0U);
    return view;
}

static reticle_encoding encoding_of(const settings_values *values, const char *path) {
    reticle_encoding encoding = values->encoding;
    encoding.date = values->has_date ? &values->date : NULL;
    encoding.flags = (values->text_to_paths ? RETICLE_TEXT_TO_PATHS : 0U) |
                     (values->drops_image_data ? RETICLE_NO_IMAGE_DATA : 0U) |
                     (values->is_pdf_1_4 ? RETICLE_PDF_1_4 : 0U);
    if (!values->has_format && path)
        reticle_format_of_path(path, &encoding.format);
    return encoding;
}

static reticle_options options_of(const reticle_settings *settings, reticle_options given) {
    const settings_values *values = &settings->values;
    uint64_t limit = values->is_unlimited ? RETICLE_UNLIMITED : 0;
    return (reticle_options){
        .report = given.report,
        .resolve = given.resolve,
        .user = given.user,
        .cancel = given.cancel,
        .fonts = settings->fonts,
        .resources_dir = values->options.resources_dir,
        .deadline = values->timeout > 0 ? clock_now() + values->timeout : 0,
        .max_input_bytes = limit,
        .max_depth = limit,
        .max_elements = limit,
        .max_pixels = values->max_pixels > 0 ? (uint64_t)values->max_pixels : limit,
        .max_layer_bytes = limit,
        .threads = (uint32_t)number_min(values->jobs, THREAD_MOST),
        .flags = values->no_resources ? RETICLE_NO_RESOURCES : 0U,
        .backend = values->options.backend,
    };
}

reticle_status reticle_settings_apply(const reticle_settings *settings, const char *path, reticle_view *view,
                                      reticle_encoding *encoding, reticle_options *options) {
    if (!settings || !settings->is_loaded)
        return api_refusal(options, "settings must be loaded before they are applied");
    if (view)
        api_write_view(
            view, view_of(settings, reticle_format_is_vector(encoding_of(&settings->values, path).format)));
    if (encoding)
        api_write_encoding(encoding, encoding_of(&settings->values, path));
    if (options)
        api_write_options(options, options_of(settings, api_read_options(options)));
    return RETICLE_OK;
}
