#include "render/api/settings_table.h"

#define COLOR_EXPECTED "a CSS colour, such as white or '#336699'"

/* Reads `count` decimal numbers with one of `separators` between them. */
static bool read_numbers(const char *text, const char *separators, double *numbers, size_t count) {
    scan_cursor rest = scan_string(text);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && (rest.at == rest.end || !strchr(separators, *rest.at++)))
            return false;
        rest.at += strspn(rest.at, " ");
        if (!scan_number(&rest, &numbers[i]) || !isfinite(numbers[i]))
            return false;
        rest.at += *rest.at == '.'; /* A shell's user may write "2.", which CSS does not allow. */
    }
    return rest.at == rest.end;
}

static int find_keyword(const char *text, const char *keywords) {
    return scan_keyword_any_case(scan_string(text), keywords);
}

static bool parse_flag(const char *text, settings_values *values, void *field) {
    (void)values;
    int index = find_keyword(text, "false true");
    *(bool *)field = index == 1;
    return index >= 0;
}

static bool parse_text(const char *text, settings_values *values, void *field) {
    (void)values;
    *(const char **)field = text;
    return *text != '\0';
}

static bool parse_id(const char *text, settings_values *values, void *field) {
    return parse_text(text + (*text == '#'), values, field);
}

static bool parse_offset(const char *text, settings_values *values, void *field) {
    double pixels;
    return reticle_length_parse(text, 0, &pixels) == RETICLE_OK && parse_text(text, values, field);
}

static bool parse_length(const char *text, settings_values *values, void *field) {
    double pixels;
    return reticle_length_parse(text, 0, &pixels) == RETICLE_OK && pixels > 0 &&
           parse_text(text, values, field);
}

/* Only validates. Font settings accumulate, so they are read later from the list of assignments. */
static bool parse_font_path(const char *text, settings_values *values, void *field) {
    (void)values, (void)field;
    return *text != '\0';
}

static bool parse_generic_font(const char *text, settings_values *values, void *field) {
    (void)values, (void)field;
    const char *equals = strchr(text, '=');
    return equals && equals != text && equals[1];
}

static bool parse_positive(const char *text, settings_values *values, void *field) {
    (void)values;
    double *number = field;
    return read_numbers(text, "", number, 1) && *number > 0;
}

static bool parse_count(const char *text, settings_values *values, void *field) {
    double *count = field;
    return parse_positive(text, values, count) && *count == floor(*count) && *count <= 0x1p53;
}

static bool parse_quality(const char *text, settings_values *values, void *field) {
    return parse_count(text, values, field) && *(double *)field <= 100;
}

static bool parse_zoom(const char *text, settings_values *values, void *field) {
    (void)field;
    return parse_positive(text, values, &values->view.zoom_x) &&
           parse_positive(text, values, &values->view.zoom_y);
}

static bool parse_dpi(const char *text, settings_values *values, void *field) {
    (void)field;
    return parse_positive(text, values, &values->view.dpi_x) &&
           parse_positive(text, values, &values->view.dpi_y);
}

static bool parse_viewport(const char *text, settings_values *values, void *field) {
    (void)field;
    double sides[2] = {0};
    bool is_read = read_numbers(text, "xX", sides, 2);
    values->view.viewport_width = sides[0];
    values->view.viewport_height = sides[1];
    return is_read && sides[0] > 0 && sides[1] > 0;
}

static bool parse_color(const char *text, settings_values *values, void *field) {
    (void)values;
    *(reticle_color *)field = (reticle_color){0};
    return find_keyword(text, "none") == 0 || reticle_color_parse(text, field) == RETICLE_OK;
}

static bool parse_current_color(const char *text, settings_values *values, void *field) {
    values->has_current_color = find_keyword(text, "none") < 0;
    return parse_color(text, values, field);
}

static bool parse_area(const char *text, settings_values *values, void *field) {
    double numbers[4] = {0};
    values->crops_to_ink = find_keyword(text, "drawing") == 0;
    bool is_window = read_numbers(text, ",", numbers, 4) && numbers[2] > 0 && numbers[3] > 0;
    *(reticle_rect *)field = (reticle_rect){numbers[0], numbers[1], numbers[2], numbers[3]};
    return is_window || values->crops_to_ink;
}

/* rsvg-convert also names versions of PDF. A file of 1.5 is one of each later version too. */
static bool parse_format(const char *text, settings_values *values, void *field) {
    int version = find_keyword(text, "pdf1.4 pdf1.5 pdf1.6 pdf1.7");
    values->is_pdf_1_4 = version == 0;
    return values->has_format = api_parse_format(version >= 0 ? "pdf" : text, field);
}

static bool parse_date(const char *text, settings_values *values, void *field) {
    double seconds = -1;
    values->has_date = read_numbers(text, "", &seconds, 1) && seconds >= 0 &&
                       seconds <= (double)API_LAST_DATE && seconds == floor(seconds);
    *(int64_t *)field = values->has_date ? (int64_t)seconds : 0;
    return values->has_date;
}

static bool parse_opposite_flag(const char *text, settings_values *values, void *field) {
    bool is_valid = parse_flag(text, values, field);
    *(bool *)field = !*(bool *)field;
    return is_valid;
}

static bool parse_compression(const char *text, settings_values *values, void *field) {
    (void)values;
    int index = find_keyword(text, "default fast best");
    *(reticle_compression *)field = (reticle_compression)index;
    return index >= 0;
}

static bool parse_backend(const char *text, settings_values *values, void *field) {
    (void)values;
    int index = find_keyword(text, "fast cairo");
    *(reticle_backend *)field = (reticle_backend)index;
    return index >= 0;
}

static bool parse_host(const char *text, settings_values *values, void *field) {
    (void)values;
    int index = find_keyword(text, "viewport screen");
    *(reticle_host *)field = index == 0 ? RETICLE_HOST_VIEWPORT : RETICLE_HOST_SCREEN;
    return index >= 0;
}

static bool parse_scheme(const char *text, settings_values *values, void *field) {
    (void)values;
    int index = find_keyword(text, "light dark");
    *(bool *)field = index == 1;
    return index >= 0;
}

static const settings_kind flag_kind = {parse_flag, "true or false"};
static const settings_kind text_kind = {parse_text, "some text"};
static const settings_kind id_kind = {parse_id, "an element's id"};
static const settings_kind offset_kind = {parse_offset, "a length, such as 20 or -5mm"};
static const settings_kind length_kind = {parse_length, "a length above 0, such as 640 or 10cm"};
static const settings_kind font_path_kind = {parse_font_path, "a path"};
static const settings_kind generic_font_kind = {parse_generic_font,
                                                "GENERIC=FAMILY, such as 'serif=DejaVu Serif'"};
static const settings_kind positive_kind = {parse_positive, "a number above 0"};
static const settings_kind count_kind = {parse_count, "a whole number above 0"};
static const settings_kind quality_kind = {parse_quality, "a whole number from 1 to 100"};
static const settings_kind zoom_kind = {parse_zoom, "a number above 0"};
static const settings_kind dpi_kind = {parse_dpi, "a number above 0"};
static const settings_kind viewport_kind = {parse_viewport, "a size in pixels, such as 800x600"};
static const settings_kind color_kind = {parse_color, COLOR_EXPECTED};
static const settings_kind current_color_kind = {parse_current_color, COLOR_EXPECTED};
static const settings_kind area_kind = {parse_area, "'drawing', or X,Y,W,H in pixels with W and H above 0"};
static const settings_kind format_kind = {parse_format, "png, jpeg, webp, rgba, pdf, ps, eps or svg"};
static const settings_kind date_kind = {parse_date, "whole seconds since 1970"};
static const settings_kind opposite_flag_kind = {parse_opposite_flag, "true or false"};
static const settings_kind compression_kind = {parse_compression, "fast, default or best"};
static const settings_kind backend_kind = {parse_backend, "fast or cairo"};
static const settings_kind host_kind = {parse_host, "viewport or screen"};
static const settings_kind scheme_kind = {parse_scheme, "light or dark"};
static const settings_kind path_kind = {parse_text, "a path"};

#define ROW(name, kind, field) \
    { name, &kind##_kind, offsetof(settings_values, field) }

static const settings_row rows[] = {
    ROW("format", format, encoding.format),
    ROW("quality", quality, encoding.quality),
    ROW("compression", compression, encoding.compression),
    ROW("text-to-paths", flag, text_to_paths),
    ROW("keep-image-data", opposite_flag, drops_image_data),
    ROW("no-keep-image-data", flag, drops_image_data),
    ROW("date", date, date),
    ROW("backend", backend, options.backend),
    ROW("width", length, width),
    ROW("height", length, height),
    ROW("keep-aspect-ratio", flag, keeps_aspect_ratio),
    ROW("zoom", zoom, view),
    ROW("x-zoom", positive, view.zoom_x),
    ROW("y-zoom", positive, view.zoom_y),
    ROW("viewport", viewport, view),
    ROW("dpi", dpi, view),
    ROW("dpi-x", positive, view.dpi_x),
    ROW("dpi-y", positive, view.dpi_y),
    ROW("resolution", positive, view.resolution),
    ROW("page-width", length, page_width),
    ROW("page-height", length, page_height),
    ROW("left", offset, left),
    ROW("top", offset, top),
    ROW("view", id, view.fragment),
    ROW("export-id", id, view.element_id),
    ROW("area", area, view.area),
    ROW("background-color", color, view.background),
    ROW("color", current_color, current_color),
    ROW("stylesheet", path, view.stylesheet_name),
    ROW("color-scheme", scheme, is_dark),
    ROW("accept-language", text, view.languages),
    ROW("vector-effect-host", host, view.vector_effect_host),
    ROW("font-file", font_path, options.fonts),
    ROW("font-dir", font_path, options.fonts),
    ROW("generic-font", generic_font, options.fonts),
    ROW("no-system-fonts", flag, no_system_fonts),
    ROW("font-family", text, font_family),
    ROW("resources-dir", path, options.resources_dir),
    ROW("no-resources", flag, no_resources),
    ROW("jobs", count, jobs),
    ROW("timeout", positive, timeout),
    ROW("max-pixels", count, max_pixels),
    ROW("unlimited", flag, is_unlimited),
};

static bool is_spelling_of(const char *given, const char *name) {
    for (; *name && (*given == *name || (*given == '_' && *name == '-')); name++)
        given++;
    return !*given && !*name;
}

const settings_row *settings_find(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(rows); i++)
        if (is_spelling_of(name, rows[i].name))
            return &rows[i];
    return NULL;
}
