#include "lib/geo/ground.h"

#include "lib/geo/definition.h"
#include "lib/geo/degrees.h"

bool geo_find_ground(geo_proj *proj, const geo_crs *crs, geo_ground *out) {
    *out = (geo_ground){.object = geo_define(proj, &crs->system, crs->place)};
    if (!out->object)
        return false;
    proj_object *flat = geo_proj_keep(proj, proj->call.crs_demote_to_2D(proj->context, NULL, out->object));
    out->object = flat ? flat : out->object; /* A height changes nothing on a map. */
    proj_object *axes = geo_proj_keep(proj, proj->call.crs_get_coordinate_system(proj->context, out->object));
    if (!axes || proj->call.cs_get_axis_count(proj->context, axes) != 2)
        return job_fail(proj->job, JOB_ERROR_CRS, crs->place,
                        "the CRS does not have two axes; name a projected or two-dimensional geographic one");
    const char *names[2] = {"", ""}, *directions[2] = {"", ""};
    for (int i = 0; i < 2; i++)
        proj->call.cs_get_axis_info(proj->context, axes, i, &names[i], NULL, &directions[i], &out->unit, NULL,
                                    NULL, NULL);
    /* Round a pole both axes have one direction, and only their names tell them apart. */
    out->is_north_first = strcmp(directions[0], directions[1]) == 0 ? strcasestr(names[0], "northing") != NULL
                                                                    : strcmp(directions[0], "north") == 0;
    out->is_geographic = proj->call.cs_get_type(proj->context, axes) == PROJ_ELLIPSOIDAL_CS;
    return true;
}

static void append(job_context *job, vector_bytes *text, const char *more) {
    vector_append(job, text, more, strlen(more));
}

/* A world file places the centre of the first pixel. */
static void write_world_file(job_context *job, geom_matrix pixel_to_ground, vector_bytes *text) {
    geom_matrix m = geom_then(geom_translation(0.5, 0.5), pixel_to_ground);
    const double values[] = {m.a, m.b, m.c, m.d, m.e, m.f};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char number[SCAN_NUMBER_SIZE];
        append(job, text, scan_format_number(values[i], number));
        append(job, text, "\n");
    }
    vector_append(job, text, "", 1);
}

/* GDAL looks for no world file beside some formats, such as WebP. This places the first pixel's corner. */
static void write_geo_transform(job_context *job, geom_matrix m, vector_bytes *text) {
    const double values[] = {m.e, m.a, m.c, m.f, m.b, m.d};
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        char number[SCAN_NUMBER_SIZE];
        append(job, text, i == 0 ? "  <GeoTransform>" : ", ");
        append(job, text, scan_format_number(values[i], number));
    }
    append(job, text, "</GeoTransform>\n");
}

static void write_aux_xml(job_context *job, const char *wkt, bool is_north_first, geom_matrix pixel_to_ground,
                          vector_bytes *text) {
    append(job, text, "<PAMDataset>\n  <SRS dataAxisToSRSAxisMapping=\"");
    append(job, text, is_north_first ? "2,1\">" : "1,2\">");
    for (; *wkt; wkt++)
        append(job, text,
               *wkt == '&'   ? "&amp;"
               : *wkt == '<' ? "&lt;"
               : *wkt == '>' ? "&gt;"
                             : (char[]){*wkt, 0});
    append(job, text, "</SRS>\n");
    write_geo_transform(job, pixel_to_ground, text);
    append(job, text, "</PAMDataset>\n");
    vector_append(job, text, "", 1);
}

bool geo_georeference(job_context *job, const geo_crs *crs, geom_matrix user_to_pixel, geom_size pixels,
                      vector_bytes *world_file, vector_bytes *aux_xml) {
    geom_matrix pixel_to_user, user_to_ground;
    if (!geo_user_to_ground(job, crs, &user_to_ground))
        return false;
    if (!geom_invert(user_to_pixel, &pixel_to_user) ||
        !geom_is_finite(geom_then(pixel_to_user, user_to_ground)))
        return job_fail(job, JOB_ERROR_CRS, crs->place,
                        "the picture shows no area of the map; check its viewBox");
    geo_proj proj;
    geo_ground ground;
    if (geo_proj_open(&proj, job, crs->place) && geo_find_ground(&proj, crs, &ground)) {
        geom_matrix m = geom_then(pixel_to_user, user_to_ground);
        geo_check_latitude(job, crs, geom_apply_to_box(m, (geom_box){0, 0, pixels.width, pixels.height}));
        if (ground.is_north_first)
            m = geom_then(m, GEO_SWAP_AXES);
        write_world_file(job, m, world_file);
        const char *wkt = proj.call.as_wkt(proj.context, ground.object, PROJ_WKT2_2019,
                                           (const char *const[]){"MULTILINE=NO", NULL});
        if (wkt)
            write_aux_xml(job, wkt, ground.is_north_first, m, aux_xml);
        else
            job_fail(job, JOB_ERROR_CRS, crs->place,
                     "PROJ cannot write the CRS as WKT; correct its definition");
    }
    geo_proj_close(&proj);
    return job_ok(job);
}
