/* Finds a document's CRS. */
#include "lib/geo/metadata.h"

#include "lib/geo/identity.h"
#include "lib/geom/transform.h"

bool geo_is_a(const dom_node *element, const dom_node *relative, const char *names) {
    return dom_is_element(element) && element->name->uri == relative->name->uri &&
           scan_keyword(scan_string(element->name->local), names) >= 0;
}

const dom_node *geo_child(const dom_node *parent, const char *names) {
    for (const dom_node *child = parent ? parent->first_child : NULL; child; child = child->next)
        if (geo_is_a(child, parent, names))
            return child;
    return NULL;
}

const dom_node *geo_descendant(const dom_node *parent, const char *names) {
    for (const dom_node *node = parent; node && (node = dom_following(node, parent));)
        if (geo_is_a(node, parent, names))
            return node;
    return NULL;
}

size_t geo_count_children(const dom_node *parent, const char *names) {
    size_t count = 0;
    for (const dom_node *child = parent ? parent->first_child : NULL; child; child = child->next)
        count += geo_is_a(child, parent, names);
    return count;
}

static scan_cursor own_text(const dom_node *element) {
    const dom_node *text = element ? element->first_child : NULL;
    return scan_trim(scan_string(text && !dom_is_element(text) ? text->text : ""));
}

const char *geo_text(arena *memory, const dom_node *element) {
    scan_cursor text = own_text(element);
    return text.at < text.end ? arena_string(memory, text.at, scan_length(text)) : NULL;
}

double geo_number(const dom_node *element) {
    scan_cursor text = own_text(element);
    double value;
    return scan_number(&text, &value) && text.at == text.end ? value : NAN;
}

const char *geo_attribute(const dom_node *element, const char *local) {
    for (size_t i = 0; element && i < element->attribute_count; i++)
        if (strcmp(element->attributes[i].name->local, local) == 0)
            return element->attributes[i].value;
    return NULL;
}

geo_identity geo_reference(arena *memory, const char *text) {
    geo_identity identity = {0};
    scan_cursor reference = scan_trim(scan_string(text ? text : ""));
    if (reference.at < reference.end) {
        bool is_link = geo_parse_reference(memory, reference, &identity) || strpbrk(reference.at, ":/#");
        *(is_link ? &identity.uri : &identity.name) =
            arena_string(memory, reference.at, scan_length(reference));
    }
    return identity;
}

static bool is_rdf_crs(const dom_node *node) {
    return dom_is_element(node) && strcmp(node->name->local, "CoordinateReferenceSystem") == 0 &&
           scan_keyword(scan_string(node->name->uri), "http://www.ogc.org/crs http://www.ogc.org/crs# "
                                                      "http://www.ogc.org/crs/ http://opengis.org/xmldtds/"
                                                      "transformations.dtd") >= 0;
}

static bool is_gml_crs(const dom_node *node) {
    return geo_is_a(node, node, "ProjectedCRS GeodeticCRS GeographicCRS Geographic2dCRS") &&
           scan_keyword(scan_string(node->name->uri),
                        "http://www.opengis.net/gml/3.2 http://www.opengis.net/gml") >= 0;
}

static bool is_crs(const dom_node *node) {
    return is_rdf_crs(node) || is_gml_crs(node);
}

static const dom_node *find_below(const dom_node *parent, bool (*wanted)(const dom_node *)) {
    for (const dom_node *node = parent; (node = dom_following(node, parent));)
        if (wanted(node))
            return node;
    return NULL;
}

static const dom_node *find_crs(const dom_node *root) {
    DOM_FOR_EACH_ELEMENT (child, root) {
        const dom_node *crs = child->tag == DOM_METADATA ? find_below(child, is_crs) : NULL;
        if (crs)
            return crs;
    }
    return NULL;
}

/* The attribute may stand on a GML element, or on what wraps it. */
static void read_transform(job_context *job, arena *memory, const dom_node *element, geo_crs *crs) {
    const char *text = NULL;
    for (; !text && element->tag != DOM_METADATA; element = element->parent)
        text = geo_attribute(element, "transform");
    geom_transform_list list = {0};
    crs->has_invalid_transform = text && !geom_parse_transforms(memory, scan_string(text), &list);
    crs->to_user = geom_transforms_matrix(list, (geom_size){0});
    if (crs->has_invalid_transform || !geom_is_finite(crs->to_user)) {
        job_warn(job, crs->place, "svg:transform=\"%.60s\" is invalid; give a transform list or none", text);
        crs->has_invalid_transform = true;
        crs->to_user = GEOM_IDENTITY;
    }
}

bool geo_read_crs(job_context *job, const dom_document *document, arena *memory, geo_crs *out) {
    const dom_node *element = find_crs(document->root);
    if (!element)
        return false;
    const dom_node *gml = is_gml_crs(element) ? element : find_below(element, is_gml_crs);
    *out = (geo_crs){.system = gml ? geo_read_gml(memory, gml) : geo_read_rdf(memory, element),
                     .place = dom_place(element)};
    if (document->name)
        out->place.file = arena_string(memory, document->name, strlen(document->name));
    read_transform(job, memory, gml ? gml : element, out);
    return job_ok(job);
}
