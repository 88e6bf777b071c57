/* crs.c: describes a coordinate reference system as JSON. */
#include "render/api/query/query.h"

static void write_identity_members(json_writer *json, const reticle_identity *given) {
    reticle_identity identity = given ? *given : (reticle_identity){0};
    json_string(json, "code_space", identity.code_space);
    json_string(json, "code", identity.code);
    json_string(json, "edition", identity.edition);
    json_string(json, "uri", identity.uri);
    json_string(json, "name", identity.name);
}

static void write_identity(json_writer *json, const char *key, const reticle_identity *identity) {
    if (!identity) {
        json_null(json, key);
        return;
    }
    json_begin_object(json, key);
    write_identity_members(json, identity);
    json_end_object(json);
}

static void write_axes(json_writer *json, const reticle_crs *crs) {
    json_begin_array(json, "axes");
    for (size_t i = 0; i < crs->axis_count; i++) {
        json_begin_object(json, NULL);
        json_string(json, "direction", crs->axes[i]->direction);
        write_identity(json, "unit", crs->axes[i]->unit);
        json_end_object(json);
    }
    json_end_array(json);
}

static void write_projection(json_writer *json, const reticle_projection *projection) {
    if (!projection) {
        json_null(json, "projection");
        return;
    }
    json_begin_object(json, "projection");
    write_identity(json, "method", projection->method);
    json_begin_array(json, "parameters");
    for (size_t i = 0; i < projection->parameter_count; i++) {
        const reticle_parameter *parameter = projection->parameters[i];
        json_begin_object(json, NULL);
        write_identity_members(json, parameter->identity);
        json_number(json, "value", parameter->value);
        write_identity(json, "unit", parameter->unit);
        json_end_object(json);
    }
    json_end_array(json);
    write_identity(json, "base_crs", projection->base_crs);
    json_end_object(json);
}

static void write_crs(json_writer *json, const reticle_crs *crs, const reticle_picture *picture) {
    json_begin_object(json, "crs");
    write_identity_members(json, crs->identity);
    write_axes(json, crs);
    write_projection(json, crs->projection);
    api_json_matrix(json, "transform", crs->transform);
    reticle_matrix pixel_to_crs;
    if (reticle_crs_get_mapping(crs, picture, &pixel_to_crs, NULL) == RETICLE_OK)
        api_json_matrix(json, "pixel_to_crs", pixel_to_crs);
    else
        json_null(json, "pixel_to_crs");
    json_end_object(json);
}

/* Metadata that cannot be used is no reason to withhold the rest of the answer. */
static void report_crs_errors_as_warnings(void *user, const reticle_diagnostic *diagnostic) {
    const reticle_options *options = user;
    reticle_diagnostic heard = *diagnostic;
    if (heard.status == RETICLE_ERROR_CRS)
        heard.status = RETICLE_OK;
    if (options->report)
        options->report(options->user, &heard);
}

reticle_status api_query_crs(json_writer *json, const reticle_document *document,
                             const reticle_picture *picture, const reticle_options *options) {
    reticle_options lenient = *options;
    lenient.report = report_crs_errors_as_warnings;
    lenient.user = (void *)options;
    reticle_crs *crs;
    reticle_status status = reticle_crs_create(document, &lenient, &crs);
    if (status == RETICLE_OK)
        write_crs(json, crs, picture);
    else
        json_null(json, "crs");
    reticle_crs_free(crs);
    return status == RETICLE_ERROR_NOT_FOUND || status == RETICLE_ERROR_CRS ? RETICLE_OK : status;
}
