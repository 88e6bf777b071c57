/* query.c: `reticle query`, which prints a document's sizes, boxes and CRS as JSON. */
#include "tools/command/commands.h"
#include "tools/command/drawing.h"
#include "tools/command/query/query_crs.h"
#include "lib/base/json.h"
#include "tools/command/support/output.h"

#include <stdlib.h>

static void write_sizes(json_writer *json, const reticle_picture_info *info) {
    json_number(json, "width", info->width);
    json_number(json, "height", info->height);
    json_begin_object(json, "intrinsic");
    json_positive_or_null(json, "width", info->intrinsic_width);
    json_positive_or_null(json, "height", info->intrinsic_height);
    json_positive_or_null(json, "ratio", info->intrinsic_ratio);
    json_end_object(json);
    if (info->has_view_box)
        json_rect(json, "view_box", info->view_box);
    else
        json_null(json, "view_box");
}

/* RETICLE_ERROR_NOT_FOUND, with nothing written, if the element has no box. */
static reticle_status write_element(json_writer *json, const command_drawing *drawing,
                                    const reticle_element *element) {
    reticle_geometry geometry = {.size = sizeof geometry};
    uint32_t flags = drawing->settings->is_clipped ? RETICLE_CLIPPED : 0;
    reticle_status status =
        reticle_picture_measure(drawing->picture, element, flags, &drawing->options, &geometry);
    if (status != RETICLE_OK)
        return status;
    json_begin_object(json, NULL);
    json_string(json, "id", reticle_element_get_attribute(element, "id"));
    json_string(json, "tag", reticle_element_tag(element));
    json_number(json, "line", reticle_element_line(element));
    json_rect(json, "bbox", geometry.bbox);
    json_rect(json, "stroke_bbox", geometry.stroke_bbox);
    json_rect(json, "decorated_bbox", geometry.decorated_bbox);
    json_matrix(json, "ctm", geometry.ctm);
    json_matrix(json, "screen_ctm", geometry.screen_ctm);
    json_matrix(json, "paint_matrix", geometry.paint_matrix);
    json_rect(json, "pixel_bounds", geometry.pixel_bounds);
    json_end_object(json);
    return RETICLE_OK;
}

static bool write_chosen_element(json_writer *json, const command_drawing *drawing, const char *id) {
    const reticle_element *element = reticle_document_find(drawing->document, id);
    if (!element && *id == '#')
        element = reticle_document_find(drawing->document, id + 1);
    if (!element)
        return messages_error(drawing->log, NULL, "no element has the id '%s'; leave out --id to list them",
                              id);
    reticle_status status = write_element(json, drawing, element);
    if (status == RETICLE_ERROR_NOT_FOUND)
        return messages_error(drawing->log, NULL,
                              "'%s' is a <%s>, which has no box; leave out --id to list those that do", id,
                              reticle_element_tag(element));
    return messages_check(drawing->log, status);
}

static bool write_every_element(json_writer *json, const command_drawing *drawing) {
    const reticle_element *element = reticle_document_root(drawing->document);
    for (; element; element = reticle_element_next(element)) {
        const char *id = reticle_element_get_attribute(element, "id");
        if (!drawing->settings->queries_all && !(id && *id))
            continue;
        reticle_status status = write_element(json, drawing, element);
        if (status != RETICLE_ERROR_NOT_FOUND && !messages_check(drawing->log, status))
            return false;
    }
    return true;
}

static bool write_answer(FILE *out, const command_drawing *drawing) {
    json_writer json = {.out = out, .broken_levels = 2};
    json_begin_object(&json, NULL);
    write_sizes(&json, reticle_picture_get_info(drawing->picture));
    if (!query_crs_write(&json, drawing))
        return false;
    const char *id = drawing->settings->query_id;
    json_begin_array(&json, "elements");
    bool is_written = id ? write_chosen_element(&json, drawing, id) : write_every_element(&json, drawing);
    json_end_array(&json);
    json_end_object(&json);
    return is_written;
}

command_status command_query(const command_renderer *renderer) {
    const command_settings *settings = renderer->settings;
    message_log log = {.display = renderer_display(settings)};
    command_drawing drawing;
    drawing_begin(&drawing, renderer, &log);
    drawing.view.flags |= RETICLE_MEASURE;

    /* The answer is built first, so that a failure prints no half of it. */
    string_builder answer;
    FILE *out = string_begin(&answer);
    bool is_done = drawing_load(&drawing, settings->operands.count ? settings->operands.items[0] : NULL) &&
                   drawing_lay_out(&drawing) && write_answer(out, &drawing) && drawing_check_strict(&drawing);
    char *text = string_end(&answer);
    is_done = is_done && output_save(settings->output, text, answer.length, &log);
    free(text);
    drawing_end(&drawing);
    messages_release(&log);
    return is_done ? COMMAND_DONE : COMMAND_FAILED;
}
