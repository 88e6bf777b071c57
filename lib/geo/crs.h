/* crs.h: the coordinate reference system that a map declares in its metadata. Nothing here needs PROJ. */
#pragma once

#include "lib/dom/dom.h"
#include "lib/geom/matrix.h"

typedef struct { /* Names a thing in a register. Each field may be NULL. */
    const char *name, *code_space, *code, *edition, *uri;
} geo_identity;

typedef struct {
    const char *direction; /* Never NULL. */
    geo_identity unit;
} geo_axis;

typedef struct {
    geo_identity identity;
    double value; /* NaN if it is missing or no number. */
    geo_identity unit;
    bool is_given; /* Even if it is no number. */
} geo_quantity;

typedef struct { /* Whichever of these the metadata gives. */
    geo_identity identity, ellipsoid, prime_meridian;
    geo_quantity semi_major_axis, semi_minor_axis, inverse_flattening, greenwich_longitude;
} geo_datum;

typedef struct geo_system geo_system;
typedef struct {
    geo_identity identity, method;
    const geo_system *base; /* May be NULL. */
    const geo_quantity *parameters;
    size_t parameter_count;
} geo_projection;

struct geo_system {
    geo_identity identity;
    const geo_axis *axes; /* None unless the metadata lists them. */
    size_t axis_count;
    const geo_datum *datum;           /* Of a geographic CRS that is defined in full; else NULL. */
    const geo_projection *projection; /* Of a projected CRS that is defined in full; else NULL. */
};

typedef struct {
    geo_system system;
    geom_matrix to_user; /* svg:transform. */
    bool has_invalid_transform;
    job_place place;
} geo_crs;

/* Reads the CRS into `memory`, keeping no pointer into the document. False if there is none, or the job
 * failed. */
bool geo_read_crs(job_context *job, const dom_document *document, arena *memory, geo_crs *out);

static inline bool geo_is_named(const geo_identity *identity) {
    return identity->name || identity->code || identity->uri;
}
/* Whether it has this code in this register. */
bool geo_has_code(const geo_identity *identity, const char *code_space, const char *code);

/* From user space to the CRS as world files and overlays read it, in the order of its axes. False, with the
 * job failed, if svg:transform is invalid or singular. */
bool geo_user_to_ground(job_context *job, const geo_crs *crs, geom_matrix *out);

/* Whether the metadata alone shows that an affine map, put in `*out`, joins two systems. */
bool geo_join_directly(const geo_system *from, const geo_system *to, geom_matrix *out);

#define GEO_SWAP_AXES ((geom_matrix){0, 1, 1, 0, 0, 0})
