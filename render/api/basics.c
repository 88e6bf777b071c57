/* basics.c: the calls that need no document. */
#include "render/api/internal.h"

const char *reticle_version(void) {
    return RETICLE_VERSION;
}

const char *reticle_status_text(reticle_status status) {
    switch (status) {
    case RETICLE_OK: return "no error";
    case RETICLE_ERROR_MEMORY: return "out of memory";
    case RETICLE_ERROR_XML: return "malformed XML";
    case RETICLE_ERROR_NOT_SVG: return "not an SVG file";
    case RETICLE_ERROR_IO: return "reading or writing failed";
    case RETICLE_ERROR_LIMIT: return "a limit was passed";
    case RETICLE_ERROR_TIMEOUT: return "the time limit was reached";
    case RETICLE_ERROR_CANCELLED: return "cancelled";
    case RETICLE_ERROR_ARGUMENT: return "invalid argument";
    case RETICLE_ERROR_SIZE: return "unusable size";
    case RETICLE_ERROR_NOT_FOUND: return "not found";
    case RETICLE_ERROR_READ_ONLY: return "the value is read-only";
    case RETICLE_ERROR_FORMAT: return "damaged font or image";
    case RETICLE_ERROR_CRS: return "unusable coordinate reference system";
    case RETICLE_ERROR_UNAVAILABLE: return "a library is not installed";
    }
    return "unknown status";
}

const char *reticle_status_code(reticle_status status) {
    switch (status) {
    case RETICLE_OK: return "ok";
    case RETICLE_ERROR_MEMORY: return "memory";
    case RETICLE_ERROR_XML: return "xml";
    case RETICLE_ERROR_NOT_SVG: return "not-svg";
    case RETICLE_ERROR_IO: return "io";
    case RETICLE_ERROR_LIMIT: return "limit";
    case RETICLE_ERROR_TIMEOUT: return "timeout";
    case RETICLE_ERROR_CANCELLED: return "cancelled";
    case RETICLE_ERROR_ARGUMENT: return "argument";
    case RETICLE_ERROR_SIZE: return "size";
    case RETICLE_ERROR_NOT_FOUND: return "not-found";
    case RETICLE_ERROR_READ_ONLY: return "read-only";
    case RETICLE_ERROR_FORMAT: return "format";
    case RETICLE_ERROR_CRS: return "crs";
    case RETICLE_ERROR_UNAVAILABLE: return "unavailable";
    }
    return "unknown";
}

reticle_status reticle_color_parse(const char *text, reticle_color *out) {
    css_color color;
    if (!text || !out || !css_parse_color_text(text, &color) || color.is_current)
        return RETICLE_ERROR_ARGUMENT;
    *out = (reticle_color){color.red, color.green, color.blue, color.alpha};
    return RETICLE_OK;
}

reticle_status reticle_length_parse(const char *text, double dpi, double *out) {
    static const double units_per_inch[] = {1, 2.54, 25.4, 101.6, 72, 6};
    scan_cursor rest = scan_trim(scan_string(text ? text : ""));
    double length;
    if (!out || !(dpi >= 0) || !scan_number(&rest, &length))
        return RETICLE_ERROR_ARGUMENT;
    int unit = scan_keyword_any_case(rest, "in cm mm q pt pc");
    if (unit >= 0)
        length *= (dpi > 0 ? dpi : API_DEFAULT_DPI) / units_per_inch[unit];
    if (!isfinite(length) || (unit < 0 && !scan_finished(rest) && !scan_equals_any_case(rest, "px")))
        return RETICLE_ERROR_ARGUMENT;
    *out = length;
    return RETICLE_OK;
}

void reticle_free(void *memory) {
    free(memory);
}
