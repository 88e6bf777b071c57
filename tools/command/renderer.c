#include "tools/command/renderer.h"

#include "tools/command/support/files.h"
#include "tools/command/support/interrupt.h"
#include "tools/command/support/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static double to_pixels(const char *length, double dpi) {
    double pixels = 0;
    return length && reticle_length_parse(length, dpi, &pixels) == RETICLE_OK ? pixels : 0;
}

static reticle_view make_view(const command_settings *settings) {
    return (reticle_view){
        .size = sizeof(reticle_view),
        .width = to_pixels(settings->width, settings->dpi.x),
        .height = to_pixels(settings->height, settings->dpi.y),
        .zoom_x = settings->zoom.x,
        .zoom_y = settings->zoom.y,
        .viewport_width = settings->viewport.x,
        .viewport_height = settings->viewport.y,
        .dpi_x = settings->dpi.x,
        .dpi_y = settings->dpi.y,
        .page_width = to_pixels(settings->page_width, settings->dpi.x),
        .page_height = to_pixels(settings->page_height, settings->dpi.y),
        .left = to_pixels(settings->left, settings->dpi.x),
        .top = to_pixels(settings->top, settings->dpi.y),
        .area = settings->area.window,
        .background = settings->background.value,
        .current_color = settings->current_color.is_given ? &settings->current_color.value : NULL,
        .fragment = settings->fragment,
        .element_id = settings->element_id,
        .languages = settings->languages,
        .vector_effect_host = settings->vector_effect_host,
        .flags = (settings->keeps_aspect_ratio ? RETICLE_KEEP_ASPECT_RATIO : 0U) |
                 (settings->area.is_drawing ? RETICLE_CROP_TO_INK : 0U) |
                 (settings->is_dark ? RETICLE_DARK : 0U),
    };
}

static reticle_options make_options(const command_settings *settings) {
    uint64_t limit = settings->is_unlimited ? RETICLE_UNLIMITED : 0;
    return (reticle_options){
        .size = sizeof(reticle_options),
        .report = messages_hear,
        .resources_dir = settings->resources_dir,
        .cancel = interrupt_canceller(),
        .max_input_bytes = limit,
        .max_depth = limit,
        .max_elements = limit,
        .max_pixels = settings->max_pixels > 0 ? (uint64_t)settings->max_pixels : limit,
        .max_layer_bytes = limit,
        .threads = workers_count(settings->jobs),
        .flags = settings->no_resources ? RETICLE_NO_RESOURCES : 0U,
    };
}

/* `assignment` is GENERIC=FAMILY. */
static reticle_status set_generic(reticle_fonts *fonts, const char *assignment, message_log *log) {
    size_t length = strcspn(assignment, "=");
    char *generic = string_copy_part(assignment, length);
    reticle_status status = reticle_fonts_set_generic(fonts, generic, assignment + length + 1);
    if (status == RETICLE_ERROR_ARGUMENT)
        messages_error(log, NULL,
                       "--generic-font: '%s' is not a generic family such as serif, sans-serif or monospace",
                       generic);
    free(generic);
    return status;
}

static reticle_status add_fonts(reticle_fonts *fonts, const command_settings *settings,
                                const reticle_options *options, message_log *log) {
    reticle_status status = RETICLE_OK;
    for (size_t i = 0; i < settings->generic_fonts.count && status == RETICLE_OK; i++)
        status = set_generic(fonts, settings->generic_fonts.items[i], log);
    for (size_t i = 0; i < settings->font_files.count && status == RETICLE_OK; i++)
        status = reticle_fonts_add_file(fonts, settings->font_files.items[i], options);
    for (size_t i = 0; i < settings->font_dirs.count && status == RETICLE_OK; i++)
        status = reticle_fonts_add_directory(fonts, settings->font_dirs.items[i], options);
    if (settings->font_family && status == RETICLE_OK)
        status = reticle_fonts_set_last_resort(fonts, settings->font_family);
    if (!settings->no_system_fonts && status == RETICLE_OK)
        status = reticle_fonts_add_system(fonts);
    return status;
}

static bool read_stylesheet(command_renderer *renderer, message_log *log) {
    const char *path = renderer->settings->stylesheet;
    file_bytes text = {0};
    if (path && !files_read(path, &text))
        return messages_error(log, path, "cannot read the style sheet: %s", strerror(errno));
    renderer->view.stylesheet_name = path;
    renderer->view.stylesheet = renderer->stylesheet = text.data;
    return true;
}

static bool check_resources_dir(const char *path, message_log *log) {
    return !path || files_is_folder(path) ||
           messages_error(log, path, "--resources-dir must name a folder that exists");
}

reticle_status renderer_open(command_renderer *renderer, const command_settings *settings, message_log *log) {
    *renderer = (command_renderer){settings, make_view(settings), make_options(settings), NULL, NULL};
    if (!read_stylesheet(renderer, log) || !check_resources_dir(settings->resources_dir, log))
        return RETICLE_ERROR_IO;
    reticle_options options = renderer->options;
    options.user = log;
    reticle_status status = reticle_fonts_create(&renderer->fonts);
    if (status == RETICLE_OK)
        status = add_fonts(renderer->fonts, settings, &options, log);
    renderer->options.fonts = renderer->fonts;
    messages_check(log, status);
    return status;
}

void renderer_close(command_renderer *renderer) {
    reticle_fonts_free(renderer->fonts);
    free(renderer->stylesheet);
}

messages_display renderer_display(const command_settings *settings) {
    return settings->is_quiet ? MESSAGES_SHOW_ERRORS : MESSAGES_SHOW_ALL;
}
