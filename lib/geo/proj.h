/* proj.h: a session with the PROJ library, which is loaded at the first need and never goes on line.
 * Its few functions are declared here, so that building needs no part of PROJ. One thread at a time. */
#pragma once

#include "lib/base/arena.h"

typedef struct proj_context proj_context;
typedef struct proj_object proj_object;

/* PROJ's own values. */
typedef enum { PROJ_FORWARD = 1, PROJ_INVERSE = -1 } proj_direction;
typedef enum { PROJ_ELLIPSOID, PROJ_PRIME_MERIDIAN, PROJ_DATUM, PROJ_CRS, PROJ_OPERATION } proj_category;
enum { PROJ_WKT2_2019 = 2, PROJ_ELLIPSOIDAL_CS = 2 };

/* clang-format off */
#define PROJ_FUNCTIONS(X) \
    X(proj_context *, context_create, (void)) \
    X(proj_context *, context_destroy, (proj_context *)) \
    X(int, context_set_enable_network, (proj_context *, int)) \
    X(const char *, context_get_database_path, (proj_context *)) \
    X(void, log_func, (proj_context *, void *, void (*)(void *, int, const char *))) \
    X(proj_object *, create, (proj_context *, const char *)) \
    X(proj_object *, create_from_database, \
      (proj_context *, const char *, const char *, proj_category, int, const char *const *)) \
    X(proj_object *, create_crs_to_crs_from_pj, \
      (proj_context *, const proj_object *, const proj_object *, void *, const char *const *)) \
    X(proj_object *, destroy, (proj_object *)) \
    X(const char *, as_projjson, (proj_context *, const proj_object *, const char *const *)) \
    X(const char *, as_wkt, (proj_context *, const proj_object *, int, const char *const *)) \
    X(const char *, as_proj_string, (proj_context *, const proj_object *, int, const char *const *)) \
    X(int, uom_get_info_from_database, \
      (proj_context *, const char *, const char *, const char **, double *, const char **)) \
    X(proj_object *, crs_get_coordinate_system, (proj_context *, const proj_object *)) \
    X(proj_object *, crs_demote_to_2D, (proj_context *, const char *, const proj_object *)) \
    X(int, cs_get_type, (proj_context *, const proj_object *)) \
    X(int, cs_get_axis_count, (proj_context *, const proj_object *)) \
    X(int, cs_get_axis_info, (proj_context *, const proj_object *, int, const char **, const char **, \
                              const char **, double *, const char **, const char **, const char **)) \
    X(size_t, trans_generic, (proj_object *, proj_direction, double *, size_t, size_t, double *, size_t, \
                              size_t, double *, size_t, size_t, double *, size_t, size_t))
/* clang-format on */
#define PROJ_POINTER(result, name, parameters) __typeof__(result parameters) *(name);

typedef struct {
    struct {
        PROJ_FUNCTIONS(PROJ_POINTER)
    } call;
    job_context *job;
    proj_context *context;
    arena memory; /* Holds the session's objects. */
} geo_proj;

/* geo_proj_close() must follow, whatever this returns. `place` is that of the CRS that needs PROJ. */
bool geo_proj_open(geo_proj *proj, job_context *job, job_place place);
void geo_proj_close(geo_proj *proj);

/* Has an object destroyed with the session, and returns it. NULL for NULL, or without memory. */
proj_object *geo_proj_keep(geo_proj *proj, proj_object *object);
