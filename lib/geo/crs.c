/* What follows from a CRS's metadata alone. */
#include "lib/geo/crs.h"

static bool same_text(const char *a, const char *b) {
    return a && b ? scan_equals_any_case(scan_string(a), b) : a == b;
}

bool geo_has_code(const geo_identity *identity, const char *code_space, const char *code) {
    return same_text(identity->code_space, code_space) && same_text(identity->code, code);
}

/* The specification's own example of a projected CRS lists north first, yet its scale(1,-1) only makes
 * sense with east first. */
static bool is_meant_east_first(const geo_crs *crs) {
    const geo_system *system = &crs->system;
    geom_matrix m = crs->to_user;
    return system->projection && system->axis_count == 2 && same_text(system->axes[0].direction, "north") &&
           same_text(system->axes[1].direction, "east") && fabs(m.a * m.d) >= fabs(m.b * m.c);
}

bool geo_user_to_ground(job_context *job, const geo_crs *crs, geom_matrix *out) {
    if (crs->has_invalid_transform)
        return job_fail(job, JOB_ERROR_CRS, crs->place,
                        "svg:transform is not a transform list, so the map cannot be placed; correct it");
    if (!geom_invert(crs->to_user, out))
        return job_fail(job, JOB_ERROR_CRS, crs->place,
                        "svg:transform is singular, so the map cannot be placed; correct it");
    if (is_meant_east_first(crs)) {
        job_warn(job, crs->place,
                 "the CRS lists north first, but svg:transform does not swap the axes, so it is read east "
                 "first; list the east axis first");
        *out = geom_then(*out, GEO_SWAP_AXES);
    }
    return true;
}

static bool same_identity(const geo_identity *a, const geo_identity *b) {
    if (a->code || b->code)
        return geo_has_code(a, b->code_space, b->code);
    return same_text(a->name, b->name) && same_text(a->uri, b->uri);
}

static bool same_quantity(const geo_quantity *a, const geo_quantity *b) {
    return same_identity(&a->identity, &b->identity) && a->value == b->value &&
           same_identity(&a->unit, &b->unit);
}

/* EPSG keeps this range for itself. Whether another code means anything, only PROJ can tell. */
static bool is_registered(const geo_identity *identity) {
    double code;
    scan_cursor text = scan_string(identity->code ? identity->code : "");
    return geo_has_code(identity, "OGC", "CRS84") ||
           (same_text(identity->code_space, "EPSG") && scan_number(&text, &code) && text.at == text.end &&
            code >= 1024 && code <= 32767);
}

static bool same_code(const geo_system *a, const geo_system *b) {
    return a && b && is_registered(&a->identity) && same_identity(&a->identity, &b->identity);
}

static bool same_definition(const geo_system *a, const geo_system *b) {
    const geo_projection *p = a->projection, *q = b->projection;
    if (!p || !q || !same_code(p->base, q->base) || !same_identity(&p->method, &q->method) ||
        !geo_is_named(&p->method) || p->parameter_count != q->parameter_count ||
        a->axis_count != b->axis_count)
        return false;
    for (size_t i = 0; i < p->parameter_count; i++)
        if (!same_quantity(&p->parameters[i], &q->parameters[i]))
            return false;
    for (size_t i = 0; i < a->axis_count; i++)
        if (!same_text(a->axes[i].direction, b->axes[i].direction) ||
            !same_identity(&a->axes[i].unit, &b->axes[i].unit))
            return false;
    return true;
}

static bool is_swapped_wgs84(const geo_system *a, const geo_system *b) {
    return geo_has_code(&a->identity, "EPSG", "4326") && geo_has_code(&b->identity, "OGC", "CRS84");
}

bool geo_join_directly(const geo_system *from, const geo_system *to, geom_matrix *out) {
    bool is_swapped = is_swapped_wgs84(from, to) || is_swapped_wgs84(to, from);
    *out = is_swapped ? GEO_SWAP_AXES : GEOM_IDENTITY;
    return is_swapped || same_code(from, to) || same_definition(from, to);
}
