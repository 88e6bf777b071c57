/* query.c: describes a document's sizes, boxes and CRS as JSON. */
#include "render/api/query/query.h"

typedef struct {
    api_call call;
    json_writer json;
    const reticle_document *document;
    reticle_picture *picture;
    uint32_t flags;
} query;

static void write_rect(json_writer *json, const char *key, reticle_rect rect) {
    json_numbers(json, key, (double[]){rect.x, rect.y, rect.width, rect.height}, 4);
}

static void write_sizes(json_writer *json, const reticle_picture_info *info) {
    json_number(json, "width", info->width);
    json_number(json, "height", info->height);
    json_begin_object(json, "intrinsic");
    json_positive_or_null(json, "width", info->intrinsic_width);
    json_positive_or_null(json, "height", info->intrinsic_height);
    json_positive_or_null(json, "ratio", info->intrinsic_ratio);
    json_end_object(json);
    if (info->has_view_box)
        write_rect(json, "view_box", info->view_box);
    else
        json_null(json, "view_box");
}

/* RETICLE_ERROR_NOT_FOUND, with nothing written, if the element has no box. */
static reticle_status write_element(query *q, const reticle_element *element) {
    json_writer *json = &q->json;
    reticle_geometry geometry = {.size = sizeof geometry};
    reticle_status status =
        reticle_picture_measure(q->picture, element, q->flags, &q->call.options, &geometry);
    if (status != RETICLE_OK)
        return status;
    json_begin_object(json, NULL);
    json_string(json, "id", reticle_element_get_attribute(element, "id"));
    json_string(json, "tag", reticle_element_tag(element));
    json_number(json, "line", reticle_element_line(element));
    write_rect(json, "bbox", geometry.bbox);
    write_rect(json, "stroke_bbox", geometry.stroke_bbox);
    write_rect(json, "decorated_bbox", geometry.decorated_bbox);
    api_json_matrix(json, "ctm", geometry.ctm);
    api_json_matrix(json, "screen_ctm", geometry.screen_ctm);
    api_json_matrix(json, "paint_matrix", geometry.paint_matrix);
    write_rect(json, "pixel_bounds", geometry.pixel_bounds);
    json_end_object(json);
    return RETICLE_OK;
}

static reticle_status write_chosen_element(query *q, const char *id) {
    const reticle_element *element = reticle_document_find(q->document, id);
    if (!element && *id == '#')
        element = reticle_document_find(q->document, id + 1);
    reticle_status status = element ? write_element(q, element) : RETICLE_ERROR_NOT_FOUND;
    if (!element)
        job_fail(&q->call.job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE,
                 "no element has the id '%.200s'; ask without an id to list them", id);
    else if (status == RETICLE_ERROR_NOT_FOUND)
        job_fail(&q->call.job, JOB_ERROR_NOT_FOUND, JOB_NOWHERE,
                 "'%.200s' is a <%s>, which has no box; ask without an id to list those that do", id,
                 reticle_element_tag(element));
    return status;
}

static reticle_status write_every_element(query *q) {
    const reticle_element *element = reticle_document_root(q->document);
    for (; element && job_ok(&q->call.job); element = reticle_element_next(element)) {
        const char *id = reticle_element_get_attribute(element, "id");
        if (!(q->flags & RETICLE_ALL_ELEMENTS) && !(id && *id))
            continue;
        reticle_status status = write_element(q, element);
        if (status != RETICLE_OK && status != RETICLE_ERROR_NOT_FOUND)
            return status;
    }
    return RETICLE_OK;
}

static reticle_status write_answer(query *q, const char *id) {
    json_begin_object(&q->json, NULL);
    write_sizes(&q->json, &q->picture->info);
    reticle_status status = api_query_crs(&q->json, q->document, q->picture, &q->call.options);
    json_begin_array(&q->json, "elements");
    if (status == RETICLE_OK)
        status = id ? write_chosen_element(q, id) : write_every_element(q);
    json_end_array(&q->json);
    json_end_object(&q->json);
    return status;
}

reticle_status reticle_document_query(const reticle_document *document, const reticle_view *view,
                                      const char *id, uint32_t flags, const reticle_options *options,
                                      char **json) {
    if (!json)
        return api_refusal(options, "`json` must not be NULL");
    *json = NULL;
    query q = {.json = {.job = &q.call.job, .broken_levels = 2}, .document = document, .flags = flags};
    reticle_view measured = api_read_view(view);
    measured.flags |= RETICLE_MEASURE;
    reticle_status status = reticle_picture_create(document, &measured, options, &q.picture);
    if (status != RETICLE_OK)
        return status;
    api_begin(&q.call, options, q.picture->name);
    status = write_answer(&q, id);
    if (status == RETICLE_OK && job_ok(&q.call.job) && vector_append(&q.call.job, &q.json.text, "", 1))
        *json = budget_hand_over(q.json.text.items, q.json.text.count);
    else
        VECTOR_RELEASE(&q.json.text);
    reticle_status own_status = api_end(&q.call);
    reticle_picture_free(q.picture);
    return status != RETICLE_OK ? status : own_status;
}
