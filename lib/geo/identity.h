/* identity.h: finds the register and the code in the usual ways of naming a CRS or one of its parts. */
#pragma once

#include "lib/geo/crs.h"

/* Fills what `reference` tells of `code_space`, `code` and `edition`, and returns whether it holds a code.
 * It may be "EPSG:4326", "...#4326", or one of OGC's URNs and URLs. Nothing is fetched. */
bool geo_parse_reference(arena *memory, scan_cursor reference, geo_identity *identity);
