/* metadata.h: what the readers of the two vocabularies share. Running out of memory fails the arena's job and
 * leaves fields NULL. */
#pragma once

#include "lib/geo/crs.h"

/* Whether `element` is in the namespace of `relative` and has one of the space-separated `names`. */
bool geo_is_a(const dom_node *element, const dom_node *relative, const char *names);
/* The first such child or descendant of `parent`. Each gives NULL for NULL. */
const dom_node *geo_child(const dom_node *parent, const char *names);
const dom_node *geo_descendant(const dom_node *parent, const char *names);
/* How many children have one of the names. */
size_t geo_count_children(const dom_node *parent, const char *names);

/* The element's own trimmed text; NULL if that is empty. */
const char *geo_text(arena *memory, const dom_node *element);
/* NaN if the element is missing or its text is no number. */
double geo_number(const dom_node *element);
/* An attribute by its local name, in any namespace; or NULL. */
const char *geo_attribute(const dom_node *element, const char *local);
/* What a link, or a bare name such as "metre", identifies. Empty for NULL. */
geo_identity geo_reference(arena *memory, const char *text);

/* The vocabulary of the SVG specification's examples, from its CoordinateReferenceSystem element. */
geo_system geo_read_rdf(arena *memory, const dom_node *element);
/* GML 3.2.1 and the names of GML 3.1, from a CRS element. */
geo_system geo_read_gml(arena *memory, const dom_node *element);
