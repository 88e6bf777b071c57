#include "lib/geo/definition.h"

#include "lib/base/utf8.h"
#include "lib/base/vector.h"
#include "lib/geo/units.h"

#include <stdarg.h>

/* PROJ cannot be interrupted, so its input is kept small. Real projections have under 32 parameters. */
enum { MOST_PARAMETERS = 64, LONGEST_NAME = 256 };

typedef struct { /* Failure is sticky, so the functions that write return nothing. */
    geo_proj *proj;
    job_place place;
    vector_bytes text;
} writer;

static const char *label(const geo_identity *identity) {
    return identity->name   ? identity->name
           : identity->code ? identity->code
           : identity->uri  ? identity->uri
                            : "unnamed";
}

static void refuse(writer *w, const char *problem, const geo_identity *identity) {
    job_fail(w->proj->job, JOB_ERROR_CRS, w->place,
             "the CRS cannot be used: %s \"%.80s\"; correct its definition", problem, label(identity));
}

static void put(writer *w, const char *text, size_t length) {
    vector_append(w->proj->job, &w->text, text, length);
}

static void put_string(writer *w, const char *text) {
    put(w, "\"", 1);
    for (const char *start = text; *text && (text - start < LONGEST_NAME || utf8_is_continuation(*text));
         text++)
        put(w, (unsigned char)*text < ' ' || *text == '"' || *text == '\\' ? " " : text, 1);
    put(w, "\"", 1);
}

/* Writes JSON from a pattern, in which ' is a quote, $ takes a string and # takes a double. */
static void emit(writer *w, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    for (char number[SCAN_NUMBER_SIZE]; *pattern; pattern++) {
        if (*pattern == '$')
            put_string(w, va_arg(arguments, const char *));
        else if (*pattern == '#')
            put(w, number, strlen(scan_format_number(va_arg(arguments, double), number)));
        else
            put(w, *pattern == '\'' ? "\"" : pattern, 1);
    }
    va_end(arguments);
}

static const char *register_of(geo_proj *proj, const geo_identity *identity) {
    if (!identity->code_space)
        return "EPSG";
    char *upper = arena_string(&proj->memory, identity->code_space, strlen(identity->code_space));
    for (char *c = upper; c && *c; c++)
        *c = (char)(scan_is_letter(*c) ? scan_lower(*c) - 'a' + 'A' : *c);
    return upper ? upper : "";
}

proj_object *geo_look_up(geo_proj *proj, const geo_identity *identity, proj_category category) {
    return identity->code
               ? geo_proj_keep(proj,
                               proj->call.create_from_database(proj->context, register_of(proj, identity),
                                                               identity->code, category, 0, NULL))
               : NULL;
}

static const char *registered_json(writer *w, const geo_identity *identity, proj_category category) {
    const proj_object *object = geo_look_up(w->proj, identity, category);
    return object ? w->proj->call.as_projjson(w->proj->context, object, NULL) : NULL;
}

static bool write_registered(writer *w, const geo_identity *identity, proj_category category) {
    const char *json = registered_json(w, identity, category);
    if (json)
        put(w, json, strlen(json));
    return json != NULL;
}

/* PROJ goes by the code where there is one, so a loosely written name does no harm. */
static void write_name_and_code(writer *w, const geo_identity *identity) {
    emit(w, "'name':$", label(identity));
    if (identity->code)
        emit(w, ",'id':{'authority':$,'code':$}", register_of(w->proj, identity), identity->code);
}

static geo_unit unit_of(writer *w, const geo_identity *identity, geo_dimension dimension) {
    geo_unit unit;
    if (geo_find_unit(w->proj, identity, dimension, &unit))
        return unit;
    refuse(w, "there is no unit", identity);
    return geo_usual_unit(dimension);
}

static void write_unit(writer *w, geo_unit unit) {
    static const char *const types[] = {"LinearUnit", "AngularUnit", "ScaleUnit"};
    if (unit.size == geo_usual_unit(unit.dimension).size)
        emit(w, "'unit':$", geo_usual_unit(unit.dimension).name);
    else
        emit(w, "'unit':{'type':$,'name':$,'conversion_factor':#}", types[unit.dimension], unit.name,
             unit.size);
}

static void write_value(writer *w, const geo_quantity *quantity, geo_dimension dimension) {
    geo_unit unit = unit_of(w, &quantity->unit, dimension);
    double value = geo_plain_value(quantity->value, unit);
    if (!isfinite(value))
        refuse(w, "no number is given for", &quantity->identity);
    emit(w, "'value':#,", isfinite(value) ? value : 0);
    write_unit(w, unit);
}

static void write_axis(writer *w, const geo_axis *axis, geo_dimension dimension) {
    static const char *const directions[] = {"north", "east", "south", "west"};
    static const char *const names[][4] = {[GEO_LENGTH] = {"Northing", "Easting", "Southing", "Westing"},
                                           [GEO_ANGLE] = {"Latitude", "Longitude", "Latitude", "Longitude"}};
    int index = scan_keyword_any_case(scan_string(axis->direction), "north east south west");
    if (index < 0) {
        refuse(w, "an axis has the direction", &(geo_identity){.name = axis->direction});
        return;
    }
    geo_unit unit = unit_of(w, &axis->unit, dimension);
    if (unit.dimension != dimension) {
        unit = geo_usual_unit(dimension);
        job_warn(w->proj->job, w->place,
                 "the unit of the CRS's axes is not %s, so %ss are assumed; correct it",
                 dimension == GEO_LENGTH ? "a length" : "an angle", unit.name);
    }
    emit(w, "{'name':$,'abbreviation':'','direction':$,", names[dimension][index], directions[index]);
    write_unit(w, unit);
    emit(w, "}");
}

static void write_axes(writer *w, const geo_system *system, geo_dimension dimension, bool is_base) {
    static const geo_axis latitude_first[] = {{.direction = "north"}, {.direction = "east"}};
    if (system->axis_count != 2 && !is_base) {
        refuse(w, "a map needs two axes, which are not listed for", &system->identity);
        return;
    }
    const geo_axis *axes = system->axis_count == 2 ? system->axes : latitude_first;
    emit(w, "'coordinate_system':{'subtype':$,'axis':[",
         dimension == GEO_LENGTH ? "Cartesian" : "ellipsoidal");
    write_axis(w, &axes[0], dimension);
    emit(w, ",");
    write_axis(w, &axes[1], dimension);
    emit(w, "]}");
}

static void write_ellipsoid(writer *w, const geo_datum *datum) {
    if (write_registered(w, &datum->ellipsoid, PROJ_ELLIPSOID))
        return;
    if (isnan(datum->semi_major_axis.value))
        refuse(w, "neither a known code nor an ellipsoid is given for the datum", &datum->identity);
    if ((datum->inverse_flattening.is_given && !(datum->inverse_flattening.value >= 0)) ||
        (datum->semi_minor_axis.is_given && !(datum->semi_minor_axis.value > 0)))
        refuse(w, "no valid flattening or minor axis is given for the ellipsoid", &datum->ellipsoid);
    emit(w, "{'name':$,'semi_major_axis':{", label(&datum->ellipsoid));
    write_value(w, &datum->semi_major_axis, GEO_LENGTH);
    if (datum->inverse_flattening.value > 0) {
        emit(w, "},'inverse_flattening':#}", datum->inverse_flattening.value);
        return;
    }
    emit(w, "},'semi_minor_axis':{");
    write_value(w, datum->semi_minor_axis.value > 0 ? &datum->semi_minor_axis : &datum->semi_major_axis,
                GEO_LENGTH);
    emit(w, "}}");
}

static void write_datum(writer *w, const geo_datum *datum) {
    const char *json = registered_json(w, &datum->identity, PROJ_DATUM);
    if (json) {
        emit(w, strstr(json, "\"DatumEnsemble\"") ? "'datum_ensemble':" : "'datum':");
        put(w, json, strlen(json));
        return;
    }
    emit(w, "'datum':{'type':'GeodeticReferenceFrame','name':$,'ellipsoid':", label(&datum->identity));
    write_ellipsoid(w, datum);
    if (datum->greenwich_longitude.is_given) {
        emit(w, ",'prime_meridian':{'name':$,'longitude':{", label(&datum->prime_meridian));
        write_value(w, &datum->greenwich_longitude, GEO_ANGLE);
        emit(w, "}}");
    } else if (geo_is_named(&datum->prime_meridian) &&
               !scan_equals_any_case(scan_string(label(&datum->prime_meridian)), "Greenwich")) {
        emit(w, ",'prime_meridian':");
        if (!write_registered(w, &datum->prime_meridian, PROJ_PRIME_MERIDIAN))
            refuse(w, "there is no prime meridian", &datum->prime_meridian);
    }
    emit(w, "}");
}

static void write_geographic(writer *w, const geo_system *system, bool is_base) {
    emit(w, "{'type':'GeographicCRS','name':$,", label(&system->identity));
    write_datum(w, system->datum);
    emit(w, ",");
    write_axes(w, system, GEO_ANGLE, is_base);
    emit(w, "}");
}

static void write_conversion(writer *w, const geo_projection *projection) {
    if (!geo_is_named(&projection->method)) {
        if (!write_registered(w, &projection->identity, PROJ_OPERATION))
            refuse(w, "no method is given for the projection", &projection->identity);
        return;
    }
    /* PROJ runs a name that starts like this as a command line of its own, which could name any file. */
    scan_cursor name = scan_trim(scan_string(label(&projection->method)));
    if (scan_word_any_case(&name, "PROJ"))
        refuse(w, "there is no method", &projection->method);
    if (projection->parameter_count > MOST_PARAMETERS)
        refuse(w, "too many parameters are given for the method", &projection->method);
    emit(w, "{'name':$,'method':{", label(&projection->identity));
    write_name_and_code(w, &projection->method);
    emit(w, "},'parameters':[");
    for (size_t i = 0; i < projection->parameter_count && job_ok(w->proj->job); i++) {
        const geo_quantity *parameter = &projection->parameters[i];
        emit(w, i ? ",{" : "{");
        write_name_and_code(w, &parameter->identity);
        emit(w, ",");
        write_value(w, parameter, geo_parameter_dimension(&parameter->identity));
        emit(w, "}");
    }
    emit(w, "]}");
}

static void write_projected(writer *w, const geo_system *system) {
    const geo_system *base = system->projection->base;
    emit(w, "{'type':'ProjectedCRS','name':$,'base_crs':", label(&system->identity));
    if (!base)
        refuse(w, "no base CRS is given for", &system->identity);
    else if (!write_registered(w, &base->identity, PROJ_CRS))
        base->datum ? write_geographic(w, base, true) : refuse(w, "there is no base CRS", &base->identity);
    emit(w, ",'conversion':");
    write_conversion(w, system->projection);
    emit(w, ",");
    write_axes(w, system, GEO_LENGTH, false);
    emit(w, "}");
}

static void refuse_unknown(writer *w, const geo_identity *identity) {
    job_context *job = w->proj->job;
    if (identity->code)
        job_fail(job, JOB_ERROR_CRS, w->place,
                 "the CRS code %.40s:%.40s is unknown; correct it, or define the CRS",
                 register_of(w->proj, identity), identity->code);
    else
        job_fail(
            job, JOB_ERROR_CRS, w->place,
            "the CRS \"%.120s\" is unknown, and links are never fetched; give its EPSG code, or define it",
            label(identity));
}

proj_object *geo_define(geo_proj *proj, const geo_system *system, job_place place) {
    proj_object *crs = geo_look_up(proj, &system->identity, PROJ_CRS);
    if (crs)
        return crs;
    writer w = {.proj = proj, .place = place};
    if (system->projection)
        write_projected(&w, system);
    else if (system->datum)
        write_geographic(&w, system, false);
    else
        refuse_unknown(&w, &system->identity);
    put(&w, "", 1);
    if (job_ok(proj->job) && !(crs = geo_proj_keep(proj, proj->call.create(proj->context, w.text.items))))
        refuse(&w, "PROJ rejects", &system->identity);
    else if (crs && system->projection && !proj->call.as_proj_string(proj->context, crs, 0, NULL))
        refuse(&w, "PROJ cannot apply the method", &system->projection->method);
    VECTOR_RELEASE(&w.text);
    return job_ok(proj->job) ? crs : NULL;
}
