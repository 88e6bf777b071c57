/* Reads a CRS in the vocabulary of the SVG specification's three examples. */
#include "lib/geo/identity.h"
#include "lib/geo/metadata.h"

static geo_identity read_identity(arena *memory, const dom_node *element) {
    geo_identity identity = geo_reference(memory, geo_attribute(element, "resource"));
    const char *name = geo_text(memory, geo_child(geo_child(element, "NameSet"), "name"));
    if (name)
        identity.name = name;
    const dom_node *identifier = geo_child(element, "Identifier");
    const char *code = geo_text(memory, geo_child(identifier, "code"));
    if (code) {
        identity.code = code;
        identity.code_space = geo_text(memory, geo_child(identifier, "codeSpace"));
        identity.edition = geo_text(memory, geo_child(identifier, "edition"));
        geo_parse_reference(memory, scan_string(code), &identity); /* It may be "EPSG:4326" as well. */
    }
    return identity;
}

static geo_identity read_unit(arena *memory, const dom_node *owner) {
    return read_identity(memory, geo_child(owner, "LinearUnit AngularUnit ScaleUnit Unit"));
}

static geo_quantity read_measure(arena *memory, const dom_node *owner, const char *name) {
    const dom_node *element = geo_child(owner, name);
    return (geo_quantity){
        .value = geo_number(element), .unit = read_unit(memory, owner), .is_given = element != NULL};
}

static void read_axes(arena *memory, const dom_node *definition, geo_system *system) {
    const dom_node *list =
        geo_child(definition, "CartesianCoordinateSystem EllipsoidalCoordinateSystem CoordinateSystem");
    geo_axis *axes = list ? ARENA_ARRAY(memory, geo_axis, geo_count_children(list, "CoordinateAxis")) : NULL;
    if (!axes)
        return;
    system->axes = axes;
    DOM_FOR_EACH_ELEMENT (axis, list) {
        if (!geo_is_a(axis, list, "CoordinateAxis"))
            continue;
        const char *direction = geo_text(memory, geo_child(axis, "axisDirection"));
        axes[system->axis_count++] = (geo_axis){direction ? direction : "", read_unit(memory, axis)};
    }
}

static const geo_datum *read_datum(arena *memory, const dom_node *definition) {
    const dom_node *element = geo_child(definition, "GeodeticDatum HorizontalDatum Datum");
    if (!element)
        return NULL;
    const dom_node *ellipsoid = geo_descendant(definition, "Ellipsoid");
    const dom_node *meridian = geo_descendant(definition, "PrimeMeridian");
    geo_datum datum = {
        .identity = read_identity(memory, element),
        .ellipsoid = read_identity(memory, ellipsoid),
        .prime_meridian = read_identity(memory, meridian),
        .semi_major_axis = read_measure(memory, ellipsoid, "semiMajorAxis"),
        .semi_minor_axis = read_measure(memory, ellipsoid, "semiMinorAxis"),
        .inverse_flattening = read_measure(memory, ellipsoid, "inverseFlattening"),
        .greenwich_longitude = read_measure(memory, meridian, "greenwichLongitude"),
    };
    return arena_copy(memory, &datum, 1, sizeof datum);
}

static geo_system read_geographic(arena *memory, const dom_node *element) {
    const dom_node *definition = geo_child(element, "Geographic2dCRS GeographicCRS");
    geo_system system = {.identity = read_identity(memory, element), .datum = read_datum(memory, definition)};
    read_axes(memory, definition, &system);
    return system;
}

static const geo_projection *read_projection(arena *memory, const dom_node *definition) {
    const dom_node *conversion = geo_child(definition, "CoordinateTransformationDefinition");
    const dom_node *formula = geo_child(conversion, "ParameterizedTransformation");
    const dom_node *base_element = geo_child(definition, "CoordinateReferenceSystem");
    geo_system base = read_geographic(memory, base_element);
    geo_quantity *parameters = ARENA_ARRAY(memory, geo_quantity, geo_count_children(formula, "Parameter"));
    geo_projection projection = {
        .identity = read_identity(memory, conversion),
        .method = read_identity(memory, geo_child(formula, "TransformationMethod")),
        .base = base_element ? arena_copy(memory, &base, 1, sizeof base) : NULL,
        .parameters = parameters,
    };
    for (const dom_node *child = formula && parameters ? formula->first_child : NULL; child;
         child = child->next) {
        if (geo_is_a(child, formula, "Parameter")) {
            geo_quantity *parameter = &parameters[projection.parameter_count++];
            *parameter = read_measure(memory, child, "value");
            parameter->identity = read_identity(memory, child);
        }
    }
    return arena_copy(memory, &projection, 1, sizeof projection);
}

geo_system geo_read_rdf(arena *memory, const dom_node *element) {
    const dom_node *definition = geo_child(element, "ProjectedCRS");
    if (!definition)
        return read_geographic(memory, element);
    geo_system system = {.identity = read_identity(memory, element),
                         .projection = read_projection(memory, definition)};
    read_axes(memory, definition, &system);
    return system;
}
