/* Reads a CRS in GML. Each part stands in a property element, which either holds it or links to it. */
#include "lib/geo/identity.h"
#include "lib/geo/metadata.h"

#define AXIS_PROPERTIES "axis usesAxis"
#define PARAMETER_PROPERTIES "parameterValue usesValue usesParameterValue"

static const dom_node *content_of(const dom_node *property) {
    return property ? dom_element_from(property->first_child) : NULL;
}

/* The code is a whole reference, or the bare code under a codeSpace such as "urn:ogc:def:crs:EPSG::". */
static void read_code(arena *memory, const dom_node *element, geo_identity *identity) {
    const char *text = geo_text(memory, element), *space = geo_attribute(element, "codeSpace");
    geo_identity reference = geo_reference(memory, text);
    if (!text || reference.code || !space || reference.uri) {
        *identity = reference;
        return;
    }
    size_t space_length = strlen(space), length = space_length + 1 + strlen(text);
    char *joined = arena_take(memory, length + 1, 1);
    if (!joined)
        return;
    memcpy(joined, space, space_length + 1);
    joined[space_length] = ':';
    memcpy(joined + space_length + 1, text, strlen(text) + 1);
    if (!geo_parse_reference(memory, scan_string(joined), identity))
        *identity = (geo_identity){.code_space = arena_string(memory, space, space_length), .code = text};
}

static geo_identity read_identity(arena *memory, const dom_node *object) {
    geo_identity identity = {0};
    const dom_node *identifier = geo_child(object, "identifier");
    if (!identifier)
        identifier = geo_child(geo_child(object, "srsID csID datumID ellipsoidID meridianID methodID "
                                                 "parameterID coordinateOperationID"),
                               "name");
    read_code(memory, identifier, &identity);
    identity.name = geo_text(memory, geo_child(object, "name srsName datumName ellipsoidName meridianName "
                                                       "methodName parameterName coordinateOperationName"));
    return identity;
}

static geo_identity identity_in(arena *memory, const dom_node *property) {
    const dom_node *object = content_of(property);
    if (object)
        return read_identity(memory, object);
    geo_identity identity = geo_reference(memory, geo_attribute(property, "href"));
    const char *title = geo_attribute(property, "title");
    if (title)
        identity.name = arena_string(memory, title, strlen(title));
    return identity;
}

static geo_quantity read_measure(arena *memory, const dom_node *element) {
    return (geo_quantity){.value = geo_number(element),
                          .unit = geo_reference(memory, geo_attribute(element, "uom")),
                          .is_given = element != NULL};
}

/* PROJ cannot look a coordinate system up by its code, so the few that most CRSs link to are listed. */
static void read_linked_axes(const geo_identity *link, geo_system *system) {
#define EPSG_UNIT(number) \
    { .code_space = "EPSG", .code = #number }
    static const struct {
        const char *codes;
        geo_axis axes[2];
    } known[] = {
        {"4400 4499 4498", {{"east", EPSG_UNIT(9001)}, {"north", EPSG_UNIT(9001)}}},
        {"4500 4530 4531 4532", {{"north", EPSG_UNIT(9001)}, {"east", EPSG_UNIT(9001)}}},
        {"4495", {{"east", EPSG_UNIT(9002)}, {"north", EPSG_UNIT(9002)}}},
        {"4497", {{"east", EPSG_UNIT(9003)}, {"north", EPSG_UNIT(9003)}}},
        {"6422 6402", {{"north", EPSG_UNIT(9122)}, {"east", EPSG_UNIT(9122)}}},
        {"6424", {{"east", EPSG_UNIT(9122)}, {"north", EPSG_UNIT(9122)}}},
        {"6403", {{"north", EPSG_UNIT(9105)}, {"east", EPSG_UNIT(9105)}}},
    };
    for (size_t i = 0; link->code && i < COUNT_OF(known); i++) {
        if (scan_keyword(scan_string(link->code), known[i].codes) >= 0) {
            system->axes = known[i].axes;
            system->axis_count = COUNT_OF(known[i].axes);
        }
    }
}

static void read_axes(arena *memory, const dom_node *crs, geo_system *system) {
    const dom_node *property = geo_child(crs, "cartesianCS ellipsoidalCS usesCartesianCS usesEllipsoidalCS");
    const dom_node *list = content_of(property);
    size_t count = geo_count_children(list, AXIS_PROPERTIES);
    if (count == 0) {
        geo_identity link = identity_in(memory, property);
        read_linked_axes(&link, system);
        return;
    }
    geo_axis *axes = ARENA_ARRAY(memory, geo_axis, count);
    system->axes = axes;
    for (const dom_node *child = axes ? list->first_child : NULL; child; child = child->next) {
        if (!geo_is_a(child, list, AXIS_PROPERTIES))
            continue;
        const dom_node *axis = content_of(child);
        const char *direction = geo_text(memory, geo_child(axis, "axisDirection"));
        axes[system->axis_count++] =
            (geo_axis){direction ? direction : "", geo_reference(memory, geo_attribute(axis, "uom"))};
    }
}

static const geo_datum *read_datum(arena *memory, const dom_node *property) {
    if (!property)
        return NULL;
    const dom_node *ellipsoid = geo_child(content_of(property), "ellipsoid usesEllipsoid");
    const dom_node *meridian = geo_child(content_of(property), "primeMeridian usesPrimeMeridian");
    const dom_node *longitude = geo_descendant(meridian, "greenwichLongitude");
    geo_datum datum = {
        .identity = identity_in(memory, property),
        .ellipsoid = identity_in(memory, ellipsoid),
        .prime_meridian = identity_in(memory, meridian),
        .semi_major_axis = read_measure(memory, geo_descendant(ellipsoid, "semiMajorAxis")),
        .semi_minor_axis = read_measure(memory, geo_descendant(ellipsoid, "semiMinorAxis")),
        .inverse_flattening = read_measure(memory, geo_descendant(ellipsoid, "inverseFlattening")),
        .greenwich_longitude =
            read_measure(memory, content_of(longitude) ? content_of(longitude) : longitude),
    };
    return arena_copy(memory, &datum, 1, sizeof datum);
}

static geo_system read_geographic(arena *memory, const dom_node *crs) {
    geo_system system = {.identity = read_identity(memory, crs),
                         .datum = read_datum(memory, geo_child(crs, "geodeticDatum usesGeodeticDatum"))};
    read_axes(memory, crs, &system);
    return system;
}

static const geo_system *read_base(arena *memory, const dom_node *property) {
    geo_system base = content_of(property) ? read_geographic(memory, content_of(property))
                                           : (geo_system){.identity = identity_in(memory, property)};
    return property ? arena_copy(memory, &base, 1, sizeof base) : NULL;
}

static const geo_projection *read_projection(arena *memory, const dom_node *crs, const dom_node *property) {
    const dom_node *conversion = content_of(property);
    geo_quantity *parameters =
        ARENA_ARRAY(memory, geo_quantity, geo_count_children(conversion, PARAMETER_PROPERTIES));
    geo_projection projection = {
        .identity = identity_in(memory, property),
        .method = identity_in(memory, geo_child(conversion, "method usesMethod")),
        .base = read_base(memory, geo_child(crs, "baseGeodeticCRS baseGeographicCRS baseCRS")),
        .parameters = parameters,
    };
    for (const dom_node *child = conversion && parameters ? conversion->first_child : NULL; child;
         child = child->next) {
        if (!geo_is_a(child, conversion, PARAMETER_PROPERTIES))
            continue;
        const dom_node *wrapped = geo_child(child, "ParameterValue"), *pair = wrapped ? wrapped : child;
        geo_quantity *parameter = &parameters[projection.parameter_count++];
        *parameter = read_measure(memory, geo_child(pair, "value integerValue"));
        parameter->identity = identity_in(memory, geo_child(pair, "operationParameter valueOfParameter"));
    }
    return arena_copy(memory, &projection, 1, sizeof projection);
}

geo_system geo_read_gml(arena *memory, const dom_node *element) {
    geo_system system = read_geographic(memory, element);
    const dom_node *conversion = geo_child(element, "conversion definedByConversion");
    if (conversion)
        system.projection = read_projection(memory, element, conversion);
    return system;
}
