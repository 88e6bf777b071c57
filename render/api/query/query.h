/* query.h: what the parts of the query's JSON share. */
#pragma once

#include "lib/base/json.h"
#include "render/api/internal.h"

/* Writes the member "crs". */
reticle_status api_query_crs(json_writer *json, const reticle_document *document,
                             const reticle_picture *picture, const reticle_options *options);

static inline void api_json_matrix(json_writer *json, const char *key, reticle_matrix m) {
    json_numbers(json, key, (double[]){m.a, m.b, m.c, m.d, m.e, m.f}, 6);
}
