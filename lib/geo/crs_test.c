#include "lib/geo/ground.h"
#include "lib/geo/identity.h"
#include "lib/geo/testing.h"

#include <criterion/criterion.h>
#include <stdio.h>

static job_context job;
static arena memory = {.job = &job};
static char messages[2048];

static void record(void *user, const job_message *message) {
    (void)user;
    snprintf(messages + strlen(messages), sizeof messages - strlen(messages), "%s\n", message->text);
}

static void begin(void) {
    job_init(&job);
    job.report = record;
    *messages = '\0';
}

static void end(void) {
    arena_release(&memory);
    job_release(&job);
}

TestSuite(geo_crs, .init = begin, .fini = end);

static bool read_from(const char *metadata, geo_crs *crs) {
    char text[8192];
    int length = snprintf(text, sizeof text, MAP_WITH("", "%s", ""), metadata);
    dom_document *document = dom_parse(&job, text, (size_t)length, "map.svg", NULL);
    cr_assert_not_null(document, "%s", messages);
    bool is_found = geo_read_crs(&job, document, &memory, crs);
    dom_free(document);
    return is_found;
}

static geo_crs crs_of(const char *metadata) {
    geo_crs crs;
    cr_assert(read_from(metadata, &crs));
    return crs;
}

Test(geo_crs, knows_the_usual_references) {
    static const char *const cases[][3] = {
        {"http://www.example.org/srs/list.xml#4326", "EPSG", "4326"},
        {"epsg:3857", "EPSG", "3857"},
        {"urn:ogc:def:crs:EPSG::32631", "EPSG", "32631"},
        {"urn:x-ogc:def:crs:EPSG:6.6:4326", "EPSG", "4326"},
        {"http://www.opengis.net/def/crs/EPSG/0/4258", "EPSG", "4258"},
        {"https://epsg.io/27700", "EPSG", "27700"},
        {"ESRI:54009", "ESRI", "54009"},
        {"urn:ogc:def:crs:OGC:1.3:CRS84", "OGC", "CRS84"},
        {"CRS:84", "OGC", "CRS84"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        geo_identity identity = {0};
        geo_parse_reference(&memory, scan_string(cases[i][0]), &identity);
        cr_expect(geo_has_code(&identity, cases[i][1], cases[i][2]), "%s", cases[i][0]);
    }
    cr_expect_not(
        geo_parse_reference(&memory, scan_string("http://example.org/maps/12"), &(geo_identity){0}));
}

Test(geo_crs, goes_by_namespace) {
    geo_crs crs;
    cr_expect_not(read_from("<crs:CoordinateReferenceSystem xmlns:crs='urn:other'/>", &crs));
    crs = crs_of(RDF_CRS("s:transform='rotate(-90) scale(100)'", EPSG(4326)));
    cr_expect(geo_has_code(&crs.system.identity, "EPSG", "4326"));
    cr_expect(crs.to_user.a == 0 && crs.to_user.b == -100 && crs.to_user.c == 100);
}

Test(geo_crs, reads_a_full_definition_as_written_but_places_it_east_first) {
    geo_crs crs = crs_of(ODD_MERCATOR);
    const geo_projection *projection = crs.system.projection;
    cr_expect(crs.system.axis_count == 2 && strcmp(crs.system.axes[0].direction, "north") == 0);
    cr_expect(geo_has_code(&projection->method, "EPSG", "9805") && projection->parameter_count == 4);
    cr_expect(geo_has_code(&projection->base->identity, "EPSG", "4326"));
    geom_matrix to_ground;
    cr_assert(geo_user_to_ground(&job, &crs, &to_ground));
    cr_expect(geom_same_point(geom_apply(to_ground, (geom_point){1, -2}), (geom_point){2, 1}));
    cr_expect_not_null(strstr(messages, "read east first"));
}

Test(geo_crs, joins_without_proj_only_what_is_plainly_the_same) {
    geo_crs degrees = crs_of(BY_URI("#4326", "none")), swapped = crs_of(BY_URI("CRS84", "none"));
    geo_crs mercator = crs_of(ODD_MERCATOR), twin = crs_of(ODD_MERCATOR),
            unknown = crs_of(BY_URI("EPSG:7", ""));
    geom_matrix join;
    cr_expect(geo_join_directly(&mercator.system, &twin.system, &join) && geom_is_identity(join));
    cr_expect(geo_join_directly(&degrees.system, &swapped.system, &join) && join.b == 1);
    cr_expect_not(geo_join_directly(&degrees.system, &mercator.system, &join));
    cr_expect_not(geo_join_directly(&unknown.system, &unknown.system, &join));
}

/* Expects PROJ to read the metadata as a CRS whose PROJ string holds `expected`. */
static void expect_definition(const char *metadata, const char *expected) {
    geo_crs crs = crs_of(metadata);
    geo_proj proj;
    geo_ground ground;
    cr_assert(geo_proj_open(&proj, &job, crs.place) && geo_find_ground(&proj, &crs, &ground), "%s", messages);
    const char *text = proj.call.as_proj_string(proj.context, ground.object, 0, NULL);
    cr_expect_not_null(strstr(text, expected), "%s", text);
    geo_proj_close(&proj);
}

#define GML(name, content) \
    "<" name " xmlns='http://www.opengis.net/gml/3.2' xmlns:l='urn:link'>" content "</" name ">"
#define LINK(property, kind, code) "<" property " l:href='urn:ogc:def:" kind ":EPSG::" #code "'/>"
#define GML_AXIS(direction, unit)                                          \
    "<axis><CoordinateSystemAxis uom='" unit "'><axisDirection>" direction \
    "</axisDirection></CoordinateSystemAxis></axis>"
#define GML_VALUE(code, unit, value)                                \
    "<parameterValue><ParameterValue><value uom='" unit "'>" #value \
    "</value>" LINK("operationParameter", "parameter", code) "</ParameterValue></parameterValue>"

Test(geo_crs, reads_gml_by_identifier_by_links_and_in_full) {
    expect_definition(GML("ProjectedCRS", "<identifier codeSpace='EPSG'>32631</identifier>"),
                      "+proj=utm +zone=31");
    expect_definition(GML("ProjectedCRS",
                          LINK("conversion", "coordinateOperation", 16032)
                              LINK("baseGeodeticCRS", "crs", 4326) LINK("cartesianCS", "cs", 4400)),
                      "+proj=utm +zone=32 +datum=WGS84 +units=m");
    expect_definition(
        GML("ProjectedCRS",
            "<conversion><Conversion>" LINK("method", "method", 9807) GML_VALUE(8801, "deg", 1)
                GML_VALUE(8802, "urn:ogc:def:uom:EPSG::9110", -2.3) GML_VALUE(8805, "unity",
                                                                              0.5) GML_VALUE(8806, "km", 3)
                    GML_VALUE(8807, "m",
                              4) "</Conversion></conversion>"
                                 "<baseGeodeticCRS><GeodeticCRS>" LINK(
                                     "geodeticDatum", "datum",
                                     6326) "</GeodeticCRS></baseGeodeticCRS>"
                                           "<cartesianCS><CartesianCS>" GML_AXIS("east", "EPSG:9003")
                                               GML_AXIS("north", "EPSG:9003") "</CartesianCS></cartesianCS>"),
        "+proj=tmerc +lat_0=1 +lon_0=-2.5 +k=0.5 +x_0=3000 +y_0=4 +datum=WGS84 +units=us-ft");
}

Test(geo_crs, reads_a_geographic_crs_by_its_datum) {
    expect_definition(
        GML("GeodeticCRS",
            LINK("ellipsoidalCS", "cs", 6422) "<geodeticDatum><GeodeticDatum>" LINK(
                "primeMeridian", "meridian",
                8903) "<ellipsoid><Ellipsoid>"
                      "<semiMajorAxis "
                      "uom='m'>6000000</semiMajorAxis><secondDefiningParameter><SecondDefiningParameter>"
                      "<inverseFlattening>250</inverseFlattening></SecondDefiningParameter></"
                      "secondDefiningParameter>"
                      "</Ellipsoid></ellipsoid></GeodeticDatum></geodeticDatum>"),
        "+proj=longlat +a=6000000 +rf=250 +pm=paris");
    expect_definition(
        RDF_CRS("", "<Geographic2dCRS><EllipsoidalCoordinateSystem>" AXIS("east", "")
                        AXIS("north", "") "</EllipsoidalCoordinateSystem><GeodeticDatum><Ellipsoid>"
                                          "<semiMajorAxis>6000000</semiMajorAxis></Ellipsoid><PrimeMeridian>"
                                          "<greenwichLongitude>5</greenwichLongitude></PrimeMeridian>"
                                          "</GeodeticDatum></Geographic2dCRS>"),
        "+proj=longlat +R=6000000 +pm=5");
}

#define EAST_NORTH AXIS("east", "") AXIS("north", "")
#define WITH_DATUM(ellipsoid, meridian)                                                                \
    RDF_CRS("", "<GeographicCRS><CoordinateSystem>" EAST_NORTH "</CoordinateSystem><Datum><Ellipsoid>" \
                "<semiMajorAxis>6e6</semiMajorAxis>" ellipsoid "</Ellipsoid><PrimeMeridian>" meridian  \
                "</PrimeMeridian></Datum></GeographicCRS>")
#define FIVE(text) text text text text text

Test(geo_crs, names_the_cause_where_a_map_cannot_be_placed) {
    static const char *const cases[][2] = {
        {BY_URI("EPSG:4326", "scale(1,0)"), "singular"},
        {BY_URI("EPSG:4326", "tilt(3)"), "not a transform list"},
        {BY_URI("EPSG:999999", "none"), "EPSG:999999 is unknown"},
        {BY_URI("http://example.invalid/crs", "none"), "never fetched"},
        {BY_URI("EPSG:4978", "none"), "two axes"},
        {RDF_CRS("", PROJECTED("", EPSG(4326), EPSG(9805), "")), "two axes"},
        {RDF_CRS("", PROJECTED(EAST_NORTH, EPSG(1), EPSG(9805), "")), "no base CRS"},
        {RDF_CRS("", PROJECTED(EAST_NORTH, EPSG(4326), EPSG(1), "")), "cannot apply the method"},
        {RDF_CRS("", PROJECTED(EAST_NORTH, EPSG(4326), EPSG(9805), PARAMETER(8802, x))), "no number"},
        {RDF_CRS("", PROJECTED(EAST_NORTH, EPSG(4326), "<NameSet><name>PROJ merc</name></NameSet>", "")),
         "no method"},
        {RDF_CRS("", PROJECTED(AXIS("up", "") AXIS("east", ""), EPSG(4326), EPSG(9805), "")), "direction"},
        {WITH_DATUM("<inverseFlattening>298,3</inverseFlattening>", ""), "flattening"},
        {WITH_DATUM("<semiMinorAxis>-1</semiMinorAxis>", ""), "minor axis"},
        {WITH_DATUM("", "<greenwichLongitude>2E</greenwichLongitude>"), "no number"},
        {WITH_DATUM("", "<NameSet><name>Paris</name></NameSet>"), "no prime meridian"},
        {RDF_CRS("", PROJECTED(EAST_NORTH, EPSG(4326), EPSG(9805), FIVE(FIVE(FIVE("<Parameter/>"))))),
         "too many"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        geo_crs crs = crs_of(cases[i][0]);
        vector_bytes world = {0}, aux = {0};
        cr_expect_not(geo_georeference(&job, &crs, GEOM_IDENTITY, (geom_size){1, 1}, &world, &aux));
        cr_expect(job_status(&job) == JOB_ERROR_CRS && strstr(messages, cases[i][1]), "%zu: %s", i, messages);
        VECTOR_RELEASE(&world);
        VECTOR_RELEASE(&aux);
        end();
        begin();
    }
}
