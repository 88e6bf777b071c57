#include "tools/command/commands.h"

const command commands_table[] = {
    {NULL, NULL, NULL, 0, SIZE_MAX, OPTIONS_DRAWING | OPTIONS_OUTPUT | OPTIONS_BATCH, COMMAND_FAILED,
     command_convert},
    {"query", "[INPUT]", "Print sizes, bounding boxes, matrices and the CRS as JSON", 0, 1,
     OPTIONS_QUERY | OPTIONS_OUTPUT | OPTIONS_DRAWING, COMMAND_FAILED, command_query},
    {"thumbnail", "INPUT OUTPUT", "Make a thumbnail by the freedesktop.org standard", 2, 2,
     OPTIONS_THUMBNAIL | OPTIONS_FONTS | OPTIONS_LIMITS | OPTIONS_GENERAL, COMMAND_FAILED, command_thumbnail},
    {"compare", "A B", "Tell whether two PNGs or SVGs differ by more than anti-aliasing", 2, 2,
     OPTIONS_COMPARE | OPTIONS_DRAWING, COMMAND_MISUSED, command_compare},
    {"reftest", "PATH...", "Run SVG test cases against their references", 1, SIZE_MAX,
     OPTIONS_REFTEST | OPTIONS_DRAWING, COMMAND_MISUSED, command_reftest},
    {"overlay", "BASE MAP...", "Draw maps over BASE by their coordinate reference systems", 2, SIZE_MAX,
     OPTIONS_OUTPUT | OPTIONS_DRAWING, COMMAND_FAILED, command_overlay},
    {"fonts", "[FAMILY]", "List the font faces, or show which one a family resolves to", 0, 1,
     OPTIONS_LISTING | OPTIONS_FONTS | OPTIONS_GENERAL, COMMAND_FAILED, command_fonts},
    {0},
};
