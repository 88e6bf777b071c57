#include "lib/geo/units.h"

#define DEGREE (M_PI / 180)

static const struct {
    const char *codes, *names; /* EPSG's, and the usual spellings. */
    geo_unit unit;
} known[] = {
    [GEO_LENGTH] = {"9001", "m metre meter metres meters", {GEO_LENGTH, "metre", 1, false}},
    /* 9107 and 9108 differ from the degree only in how they are displayed. */
    [GEO_ANGLE] = {"9102 9107 9108 9122", "deg degree degrees", {GEO_ANGLE, "degree", DEGREE, false}},
    [GEO_SCALE] = {"9201", "1 unity", {GEO_SCALE, "unity", 1, false}},
    {"9110", "", {GEO_ANGLE, "degree", DEGREE, true}},
    {"9101", "rad radian radians", {GEO_ANGLE, "radian", 1, false}},
    {"9036", "km kilometre kilometer", {GEO_LENGTH, "kilometre", 1000, false}},
    {"9002", "ft foot feet", {GEO_LENGTH, "foot", 0.3048, false}},
};

geo_unit geo_usual_unit(geo_dimension dimension) {
    return known[dimension].unit;
}

static bool is_among(const char *word, const char *words) {
    return word && scan_keyword_any_case(scan_string(word), words) >= 0;
}

bool geo_find_unit(geo_proj *proj, const geo_identity *identity, geo_dimension dimension, geo_unit *out) {
    *out = geo_usual_unit(dimension);
    if (!geo_is_named(identity))
        return true;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (identity->code ? is_among(identity->code, known[i].codes)
                           : is_among(identity->name, known[i].names)) {
            *out = known[i].unit;
            return true;
        }
    }
    const char *name, *category;
    if (!identity->code || !proj->call.uom_get_info_from_database(proj->context, "EPSG", identity->code,
                                                                  &name, &out->size, &category))
        return false;
    int index = scan_keyword(scan_string(category), "linear angular scale");
    out->dimension = index < 0 ? dimension : (geo_dimension)index;
    out->name = arena_string(&proj->memory, name, strlen(name));
    return index >= 0 && out->name && out->size > 0;
}

geo_dimension geo_parameter_dimension(const geo_identity *parameter) {
    const char *name = parameter->name ? parameter->name : "";
    if (is_among(parameter->code, "8806 8807 8816 8817 8826 8827 8840 1039") || strcasestr(name, "easting") ||
        strcasestr(name, "northing") || strcasestr(name, "height"))
        return GEO_LENGTH;
    return is_among(parameter->code, "8805 8815 8819 1038") || strcasestr(name, "scal") ? GEO_SCALE
                                                                                        : GEO_ANGLE;
}

double geo_plain_value(double value, geo_unit unit) {
    if (!unit.is_sexagesimal)
        return value;
    double digits = round(fabs(value) * 1e10) / 1e6; /* DDDMMSS.s, without the error of a binary fraction. */
    return copysign(floor(digits / 1e4) + fmod(floor(digits / 100), 100) / 60 + fmod(digits, 100) / 3600,
                    value);
}
