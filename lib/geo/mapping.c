#include "lib/geo/mapping.h"

enum { GRID = GEO_BATCH }; /* Pixels along each side of the base that are traced back to the ground. */

static const double metres_in_radian = 6.4e6;
/* The largest round-trip error accepted: above any datum shift, which the inverse need not undo, and far
 * below the error of a projection used outside its domain. */
static const double round_trip_metres = 1e4;

static void transform(const geo_mapping *mapping, proj_direction direction, geom_point *points,
                      size_t count) {
    mapping->proj.call.trans_generic(mapping->operation, direction, &points->x, sizeof *points, count,
                                     &points->y, sizeof *points, count, NULL, 0, 0, NULL, 0, 0);
}

static double metres_apart(const geo_ground *ground, geom_point a, geom_point b) {
    geom_point step = geom_times(geom_subtract(b, a), ground->unit);
    if (!ground->is_geographic)
        return geom_norm(step);
    double latitude = (ground->is_north_first ? a.x : a.y) * ground->unit;
    double *east = ground->is_north_first ? &step.y : &step.x;
    *east = remainder(*east, 2 * M_PI) * cos(latitude);
    return geom_norm(step) * metres_in_radian;
}

/* PROJ gives longitudes within 180 degrees. A base across that seam needs them within 180 of its middle. */
static geom_point near_middle(const geo_mapping *mapping, geom_point point) {
    geom_point step = mapping->seam_step;
    if (step.x != 0)
        point.x = mapping->middle.x + remainder(point.x - mapping->middle.x, step.x);
    if (step.y != 0)
        point.y = mapping->middle.y + remainder(point.y - mapping->middle.y, step.y);
    return point;
}

/* Far outside its area of use, a projection may map different places to the same point. Only a round trip
 * through the inverse detects that. */
static void transform_checked(const geo_mapping *mapping, proj_direction direction, geom_point *points,
                              size_t count, bool verify, geom_matrix afterwards) {
    geom_point given[GEO_BATCH], back[GEO_BATCH];
    memcpy(given, points, count * sizeof *points);
    transform(mapping, direction, points, count);
    if (verify) {
        memcpy(back, points, count * sizeof *points);
        transform(mapping, direction == PROJ_FORWARD ? PROJ_INVERSE : PROJ_FORWARD, back, count);
    }
    const geo_ground *ground = direction == PROJ_FORWARD ? &mapping->map : &mapping->base;
    for (size_t i = 0; i < count; i++) {
        points[i] =
            geom_apply(afterwards, direction == PROJ_FORWARD ? near_middle(mapping, points[i]) : points[i]);
        if (!isfinite(geom_norm(points[i])) ||
            (verify && !(metres_apart(ground, given[i], back[i]) < round_trip_metres)))
            points[i] = (geom_point){NAN, NAN};
    }
}

void geo_mapping_to_pixels(void *user, geom_point *points, size_t count, bool verify) {
    const geo_mapping *mapping = user;
    /* Without a focus, the projection may have no inverse to ask. */
    transform_checked(mapping, PROJ_FORWARD, points, count, verify && geom_box_exists(mapping->focus),
                      mapping->base_to_pixel);
}

void geo_mapping_to_draft(void *user, geom_point *points, size_t count, bool verify) {
    const geo_mapping *mapping = user;
    for (size_t i = 0; i < count; i++)
        points[i] = geom_apply(mapping->pixel_to_base, points[i]);
    transform_checked(mapping, PROJ_INVERSE, points, count, verify, mapping->ground_to_draft);
}

geom_box geo_mapping_limits(const geo_mapping *mapping) {
    double reach = 100 * metres_in_radian / mapping->map.unit;
    if (!mapping->map.is_geographic)
        return (geom_box){-reach, -reach, reach, reach};
    /* Longitudes may run on past 180 degrees; a pole may be missed by a rounding error. */
    double east = 3 * M_PI / mapping->map.unit, north = (M_PI / 2 + 1e-13) / mapping->map.unit;
    return mapping->map.is_north_first ? (geom_box){-north, -east, north, east}
                                       : (geom_box){-east, -north, east, north};
}

geom_point geo_mapping_period(const geo_mapping *mapping) {
    double turn = mapping->map.is_geographic ? 2 * M_PI / mapping->map.unit : 0;
    return mapping->map.is_north_first ? (geom_point){0, turn} : (geom_point){turn, 0};
}

static int compare_areas(const void *first, const void *second) {
    double a = fabs(geom_determinant(*(const geom_matrix *)first));
    double b = fabs(geom_determinant(*(const geom_matrix *)second));
    return (a > b) - (a < b);
}

/* Unprojects a row of sample pixels. For each that lands on the map, grows `focus` and stores the local
 * affine approximation in `tangents`. Returns how many it stored. */
static size_t sample_row(const geo_mapping *mapping, double y, geom_box *focus, geom_matrix *tangents) {
    double step = number_max(mapping->pixels.width, mapping->pixels.height) / 1024;
    geom_point pixels[GRID], at[GRID], right[GRID], below[GRID];
    for (size_t i = 0; i < GRID; i++) {
        at[i] = pixels[i] = (geom_point){mapping->pixels.width * (double)i / (GRID - 1), y};
        right[i] = geom_add(at[i], (geom_point){step, 0});
        below[i] = geom_add(at[i], (geom_point){0, step});
    }
    geo_mapping_to_draft((void *)mapping, at, GRID, true);
    geo_mapping_to_draft((void *)mapping, right, GRID, false);
    geo_mapping_to_draft((void *)mapping, below, GRID, false);
    size_t count = 0;
    for (size_t i = 0; i < GRID; i++) {
        geom_point across = geom_times(geom_subtract(right[i], at[i]), 1 / step);
        geom_point down = geom_times(geom_subtract(below[i], at[i]), 1 / step);
        geom_matrix to_ground = {across.x, across.y, down.x, down.y, at[i].x, at[i].y};
        if (geom_invert(geom_then(geom_translation(-pixels[i].x, -y), to_ground), &tangents[count])) {
            *focus = geom_box_include(*focus, at[i]);
            count++;
        }
    }
    return count;
}

/* The median, because the middle of the picture may well be a pole. */
static void find_focus(geo_mapping *mapping) {
    geom_matrix tangents[GRID * GRID];
    geom_box focus = GEOM_NO_BOX;
    size_t count = 0;
    mapping->ground_to_draft = GEOM_IDENTITY;
    for (size_t row = 0; row < GRID; row++)
        count +=
            sample_row(mapping, mapping->pixels.height * (double)row / (GRID - 1), &focus, tangents + count);
    mapping->focus = geom_box_grow(focus, (focus.x1 - focus.x0) / 4, (focus.y1 - focus.y0) / 4);
    if (count == 0) {
        double globe = 2 * M_PI * (mapping->map.is_geographic ? 1 : metres_in_radian) / mapping->map.unit;
        mapping->ground_to_draft = geom_scaling(mapping->pixels.width / globe, mapping->pixels.width / globe);
        return;
    }
    qsort(tangents, count, sizeof *tangents, compare_areas);
    mapping->ground_to_draft = tangents[count / 2];
}

bool geo_mapping_open(geo_mapping *mapping, job_context *job, const geo_crs *map_crs,
                      const geo_crs *base_crs) {
    geo_proj *proj = &mapping->proj;
    if (!geo_proj_open(proj, job, map_crs->place) || !geo_find_ground(proj, base_crs, &mapping->base) ||
        !geo_find_ground(proj, map_crs, &mapping->map))
        return false;
    mapping->operation =
        geo_proj_keep(proj, proj->call.create_crs_to_crs_from_pj(proj->context, mapping->map.object,
                                                                 mapping->base.object, NULL, NULL));
    if (!mapping->operation)
        return job_fail(job, JOB_ERROR_CRS, map_crs->place,
                        "PROJ knows no way from this map's CRS to the base map's; check both");
    find_focus(mapping);
    return true;
}
