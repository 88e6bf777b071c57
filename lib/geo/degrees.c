#include "lib/geo/degrees.h"

#include "lib/geo/ground.h"

enum { POLE = 90, SEAM = 180, TURN = 360 };

/* False unless the CRS is in degrees. Joining two maps of one CRS must work without PROJ, so a failure to
 * ask it is no error. */
static bool find_axis_order(job_context *job, const geo_crs *crs, bool *is_north_first) {
    *is_north_first = geo_has_code(&crs->system.identity, "EPSG", "4326");
    if (*is_north_first || geo_has_code(&crs->system.identity, "OGC", "CRS84"))
        return true;
    job_context attempt;
    job_begin_attempt(&attempt, job);
    geo_proj proj;
    geo_ground ground = {0};
    bool is_known = geo_proj_open(&proj, &attempt, crs->place) && geo_find_ground(&proj, crs, &ground);
    geo_proj_close(&proj);
    job_release(&attempt);
    *is_north_first = ground.is_north_first;
    return is_known && ground.is_geographic && fabs(ground.unit * SEAM - M_PI) < 1e-9;
}

/* Puts longitude in x and latitude in y. PROJ is asked only if the numbers pass `bound`, and could be
 * degrees. */
static bool read_degrees(job_context *job, const geo_crs *crs, double bound, geom_box *box,
                         bool *is_north_first) {
    double reach = number_max(number_max(-box->x0, box->x1), number_max(-box->y0, box->y1));
    if (!(reach > bound && reach < SEAM + TURN) || !find_axis_order(job, crs, is_north_first))
        return false;
    if (*is_north_first)
        *box = geom_apply_to_box(GEO_SWAP_AXES, *box);
    return true;
}

void geo_check_latitude(job_context *job, const geo_crs *crs, geom_box shown) {
    bool is_north_first;
    if (read_degrees(job, crs, POLE, &shown, &is_north_first) && fabs(shown.y0 + shown.y1) / 2 > POLE)
        job_warn(job, crs->place,
                 "the map lies at latitude %.4g, beyond a pole; its CRS has %s first, so check svg:transform",
                 (shown.y0 + shown.y1) / 2, is_north_first ? "latitude" : "longitude");
}

geom_point geo_step_over_seam(job_context *job, const geo_crs *crs, geom_box shown) {
    bool is_north_first;
    if (!read_degrees(job, crs, SEAM, &shown, &is_north_first) || shown.x1 - shown.x0 > TURN + 1e-6)
        return (geom_point){0, 0};
    double step = shown.x1 > SEAM + 1e-6 ? TURN : shown.x0 < -SEAM - 1e-6 ? -TURN : 0;
    return is_north_first ? (geom_point){0, step} : (geom_point){step, 0};
}
