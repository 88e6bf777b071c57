/* testing.h: maps for tests. */
#pragma once

#define MAP_WITH(attributes, metadata, body)                                                           \
    "<svg xmlns='http://www.w3.org/2000/svg' xmlns:s='http://www.w3.org/2000/svg' " attributes         \
    "><metadata><r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><r:Description>" metadata \
    "</r:Description></r:RDF></metadata>" body "</svg>"
#define RDF_CRS(attributes, content)                                                    \
    "<CoordinateReferenceSystem xmlns='http://www.ogc.org/crs' " attributes ">" content \
    "</CoordinateReferenceSystem>"
#define BY_URI(uri, transform) RDF_CRS("r:resource='" uri "' s:transform='" transform "'", "")

#define EPSG(code) "<Identifier><code>" #code "</code><codeSpace>EPSG</codeSpace></Identifier>"
#define AXIS(direction, unit) \
    "<CoordinateAxis><axisDirection>" direction "</axisDirection>" unit "</CoordinateAxis>"
#define PARAMETER(code, value) "<Parameter>" EPSG(code) "<value>" #value "</value></Parameter>"
#define PROJECTED(axes, base, method, parameters)                                                    \
    "<ProjectedCRS><CartesianCoordinateSystem>" axes "</CartesianCoordinateSystem>"                  \
    "<CoordinateReferenceSystem>" base "</CoordinateReferenceSystem>"                                \
    "<CoordinateTransformationDefinition><ParameterizedTransformation><TransformationMethod>" method \
    "</TransformationMethod>" parameters                                                             \
    "</ParameterizedTransformation></CoordinateTransformationDefinition>"                            \
    "</ProjectedCRS>"

/* Like the specification's third example: north first, in degrees, under scale(1,-1). */
#define IN_DEGREES "<AngularUnit>" EPSG(9108) "</AngularUnit>"
#define ODD_MERCATOR                                                                        \
    RDF_CRS("s:transform='scale(1,-1)'",                                                    \
            "<NameSet><name>A &amp; \"B\"</name></NameSet>" PROJECTED(                      \
                AXIS("north", IN_DEGREES) AXIS("east", IN_DEGREES), EPSG(4326), EPSG(9805), \
                PARAMETER(8823, 0) PARAMETER(8802, 0) PARAMETER(8806, 0) PARAMETER(8807, 0)))
