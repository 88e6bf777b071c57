/* fuzzy.h: web-platform-tests' bounds on how far a case may differ from its reference. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t least, most;
} fuzzy_range;

typedef struct {
    fuzzy_range levels, pixels;
} fuzzy_bounds;

/* Reads "maxDifference=0-2;totalPixels=300", where the names may be left out. A lone number is both ends of
 * its range. */
bool fuzzy_parse(const char *text, fuzzy_bounds *bounds);
/* Whether `pixels` pixels may differ, the worst of them by `levels`. */
bool fuzzy_allows(const fuzzy_bounds *bounds, uint64_t levels, uint64_t pixels);
