#include "tools/command/reftest/fuzzy.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Passes over `word` and the blanks around it. */
static bool accept(const char **at, const char *word) {
    *at += strspn(*at, " \t\r\n");
    if (strncmp(*at, word, strlen(word)) != 0)
        return false;
    *at += strlen(word);
    *at += strspn(*at, " \t\r\n");
    return true;
}

static bool read_count(const char **at, uint64_t *count) {
    if (!isdigit((unsigned char)**at))
        return false;
    char *end;
    *count = strtoull(*at, &end, 10);
    *at = end;
    return true;
}

static bool read_range(const char **at, fuzzy_range *range) {
    if (!read_count(at, &range->least))
        return false;
    range->most = range->least;
    return !accept(at, "-") || (read_count(at, &range->most) && range->least <= range->most);
}

typedef enum { PART_UNNAMED, PART_LEVELS, PART_PIXELS } part_name;

static bool read_part(const char **at, part_name *name, fuzzy_range *range) {
    *name = accept(at, "maxDifference") ? PART_LEVELS
            : accept(at, "totalPixels") ? PART_PIXELS
                                        : PART_UNNAMED;
    return (*name == PART_UNNAMED || accept(at, "=")) && read_range(at, range);
}

bool fuzzy_parse(const char *text, fuzzy_bounds *bounds) {
    part_name names[2];
    fuzzy_range ranges[2];
    if (!read_part(&text, &names[0], &ranges[0]) || !accept(&text, ";") ||
        !read_part(&text, &names[1], &ranges[1]))
        return false;
    accept(&text, ";");
    bool is_swapped = names[0] == PART_PIXELS || names[1] == PART_LEVELS;
    *bounds = (fuzzy_bounds){ranges[is_swapped], ranges[!is_swapped]};
    return !*text && (names[0] != names[1] || names[0] == PART_UNNAMED);
}

static bool holds(fuzzy_range range, uint64_t count) {
    return range.least <= count && count <= range.most;
}

bool fuzzy_allows(const fuzzy_bounds *bounds, uint64_t levels, uint64_t pixels) {
    if (pixels == 0)
        return bounds->levels.least == 0 || bounds->pixels.least == 0;
    return holds(bounds->levels, levels) && holds(bounds->pixels, pixels);
}
