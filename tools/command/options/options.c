#include "tools/command/options/options.h"

#include "tools/command/options/settings.h"

#include <string.h>

#define VALUE(letter, name, placeholder, kind, field, help) \
    { letter, name, placeholder, &value_##kind, offsetof(command_settings, field), help }
#define FLAG(letter, name, field, help) VALUE(letter, name, NULL, flag, field, help)
/* The library parses these, and knows them by the same names. */
#define SETTING(letter, name, placeholder, help) \
    { letter, name, placeholder, &value_setting, 0, help }
#define PATH_SETTING(letter, name, placeholder, help) \
    { letter, name, placeholder, &value_path_setting, 0, help }

static const option query_options[] = {
    FLAG(0, "all", queries_all, "List elements without an id too"),
    VALUE(0, "id", "ID", text, query_id, "List only this element"),
    FLAG(0, "clipped", is_clipped, "Cut the boxes by clips and overflow"),
    {0},
};

static const option thumbnail_options[] = {
    VALUE('s', "size", "PIXELS", count, thumbnail_size, "The longer side (default: 256)"),
    SETTING('b', "background-color", "COLOR", "The canvas (default: transparent)"),
    {0},
};

static const option compare_options[] = {
    VALUE(0, "diff", "FILE", path, diff, "Write a PNG that marks the differences"),
    FLAG(0, "exact", is_exact, "Forgive nothing, not even anti-aliasing"),
    FLAG(0, "json", wants_json, "Print the verdict as JSON"),
    {0},
};

static const option reftest_options[] = {
    VALUE(0, "html", "FILE", path, html, "Write a self-contained report"),
    VALUE(0, "junit", "FILE", path, junit, "Write the results as JUnit XML"),
    VALUE(0, "diffs", "DIR", path, diffs_dir, "Write a difference picture for each failure"),
    FLAG(0, "exact", is_exact, "Forgive nothing but what a case calls fuzzy"),
    FLAG(0, "update", updates, "Write NAME.png where it differs or no reference exists"),
    VALUE(0, "renderer", "COMMAND", text, renderer, "Test another renderer: 'PROGRAM {svg} -o {png}'"),
    {0},
};

static const option listing_options[] = {
    FLAG(0, "json", wants_json, "Print one JSON object for each face"),
    {0},
};

static const option output_options[] = {
    VALUE('o', "output", "FILE", path, output, "Replace FILE on success (default: stdout)"),
    SETTING('f', "format", "FORMAT", "png, jpeg, webp, rgba, pdf, ps, eps or svg"),
    SETTING(0, "quality", "N", "1 to 100 (default: JPEG 90, WebP lossless)"),
    SETTING(0, "compression", "LEVEL", "fast, default or best"),
    FLAG(0, "world-file", wants_world_file, "Write a map's world file and .aux.xml beside it"),
    SETTING(0, "text-to-paths", NULL, "In PDF and PostScript, draw text as outlines"),
    SETTING(0, "date", "SECONDS", "Their date (default: SOURCE_DATE_EPOCH, or now)"),
    SETTING(0, "no-keep-image-data", NULL, "Embed a JPEG's pixels, and not its file"),
    /* rsvg-convert's. The first is the default, and the second is for its own tests. */
    SETTING(0, "keep-image-data", NULL, NULL),
    FLAG(0, "testing", is_ignored, NULL),
    {0},
};

static const option size_options[] = {
    SETTING('w', "width", "LENGTH", "In pixels or a CSS unit; alone, keeps the ratio"),
    SETTING('h', "height", "LENGTH", "Likewise; both together stretch"),
    SETTING('a', "keep-aspect-ratio", NULL, "Fit inside the width and height instead"),
    SETTING('z', "zoom", "FACTOR", "Magnify everything, up to -w and -h"),
    SETTING('x', "x-zoom", "FACTOR", "Magnify across"),
    SETTING('y', "y-zoom", "FACTOR", "Magnify down"),
    SETTING(0, "viewport", "WxH", "Give the root this viewport, as a page would"),
    SETTING(0, "dpi", "N", "Pixels in an inch (default: 96)"),
    SETTING('d', "dpi-x", "N", "The same, across"),
    SETTING('p', "dpi-y", "N", "The same, down"),
    SETTING(0, "resolution", "DPI", "For print; in a vector format, of filters"),
    SETTING(0, "page-width", "LENGTH", "Place the picture on a canvas this wide"),
    SETTING(0, "page-height", "LENGTH", "...and this high"),
    SETTING(0, "left", "LENGTH", "...this far from its left edge"),
    SETTING(0, "top", "LENGTH", "...and this far from its top"),
    {0},
};

static const option content_options[] = {
    SETTING(0, "view", "FRAGMENT", "Show a <view>, or svgView(viewBox(...))"),
    SETTING('i', "export-id", "ID", "Draw only this element, cropped to its ink"),
    SETTING(0, "area", "drawing|X,Y,W,H", "Crop to the ink, or to a tile of the output"),
    SETTING('b', "background-color", "COLOR", "The canvas (default: transparent)"),
    SETTING(0, "color", "COLOR", "The root's currentColor (default: black)"),
    PATH_SETTING('s', "stylesheet", "FILE", "Apply a user style sheet"),
    SETTING(0, "color-scheme", "SCHEME", "light (default) or dark, for media queries"),
    SETTING('l', "accept-language", "TAGS", "For systemLanguage, as in de,en (default: en)"),
    SETTING(0, "vector-effect-host", "HOST", "viewport or screen, where a value names none"),
    {0},
};

static const option font_options[] = {
    PATH_SETTING(0, "font-file", "FILE", "Add a font (repeats)"),
    PATH_SETTING(0, "font-dir", "DIR", "Add the fonts in and below DIR (repeats)"),
    SETTING(0, "no-system-fonts", NULL, "Use no other fonts"),
    SETTING(0, "font-family", "NAME", "The family of last resort"),
    SETTING(0, "generic-font", "GENERIC=NAME", "What serif and its kin mean (repeats)"),
    {0},
};

static const option link_options[] = {
    PATH_SETTING(0, "resources-dir", "DIR", "Allow links into DIR (default: the input's folder)"),
    SETTING(0, "no-resources", NULL, "Read no linked file"),
    {0},
};

static const option batch_options[] = {
    VALUE(0, "output-dir", "DIR", path, output_dir, "Convert each INPUT, file or folder, into DIR"),
    VALUE(0, "files-from", "FILE", path, files_from, "Read inputs, one a line, from FILE or - (stdin)"),
    FLAG('0', "null", splits_at_nul, "That list is separated by NUL"),
    FLAG(0, "skip-existing", skips_existing, "Keep outputs that exist, to resume a run"),
    VALUE(0, "report", "FILE", path, report, "Write one line of JSON for each input"),
    {0},
};

static const option limit_options[] = {
    SETTING('j', "jobs", "N", "Threads (default: the cores available)"),
    SETTING(0, "timeout", "SECONDS", "Give up on a file after this time"),
    SETTING(0, "max-pixels", "N", "In the output or one image (default: 268435456)"),
    SETTING('u', "unlimited", NULL, "Lift the default limits, for trusted files"),
    {0},
};

static const option general_options[] = {
    SETTING(0, "backend", "NAME", "fast (default), or cairo: expat, cairo and libpng"),
    FLAG(0, "strict", is_strict, "Fail on a warning"),
    FLAG('q', "quiet", is_quiet, "Show no warnings and no progress"),
    FLAG('v', "version", wants_version, "Print the version"),
    FLAG('?', "help", wants_help, "Print this help"),
    {0},
};

const option_group options_table[] = {
    {OPTIONS_QUERY, "Elements", query_options},
    {OPTIONS_THUMBNAIL, "Thumbnail", thumbnail_options},
    {OPTIONS_COMPARE, "Comparison", compare_options},
    {OPTIONS_REFTEST, "Testing", reftest_options},
    {OPTIONS_LISTING, "Listing", listing_options},
    {OPTIONS_OUTPUT, "Output", output_options},
    {OPTIONS_SIZE, "Size", size_options},
    {OPTIONS_CONTENT, "Content", content_options},
    {OPTIONS_FONTS, "Fonts", font_options},
    {OPTIONS_LINKS, "Linked files", link_options},
    {OPTIONS_BATCH, "Many files", batch_options},
    {OPTIONS_LIMITS, "Threads and limits", limit_options},
    {OPTIONS_GENERAL, "General", general_options},
    {0},
};

#define FOR_EACH_OPTION(row, groups)                                       \
    for (const option_group *group = options_table; group->title; group++) \
        for (const option *(row) = group->options; (group->id & (groups)) && (row)->name; (row)++)

const option *options_find_name(option_groups groups, const char *name) {
    FOR_EACH_OPTION(row, groups) {
        if (strcmp(row->name, name) == 0)
            return row;
    }
    return NULL;
}

const option *options_find_letter(option_groups groups, char letter) {
    FOR_EACH_OPTION(row, groups) {
        if (row->letter == letter)
            return row;
    }
    return NULL;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t options_edit_distance(const char *a, const char *b) {
    enum { LONGEST = 32 }; /* Of what is compared; no name is as long. */
    size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST), cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0)
                least = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = smaller(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    }
    return cost[rows][columns];
}

const option *options_suggest(option_groups groups, const char *name) {
    const option *best = NULL;
    size_t length = strlen(name), best_distance = smaller(length / 3, 3) + 1;
    FOR_EACH_OPTION(row, groups) {
        bool is_part = length >= 3 && strstr(row->name, name);
        size_t distance = is_part ? 1 : options_edit_distance(name, row->name);
        if (row->help && distance < best_distance) {
            best = row;
            best_distance = distance;
        }
    }
    return best;
}
