/* markup.c: numbers, attributes and path data, whatever the locale. */
#include "lib/base/utf8.h"
#include "render/canvas/span.h"
#include "render/svg/writer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FLUSH_SIZE = 1 << 16, SIGNIFICANT_DIGITS = 7 };

bool svg_flush(svg_writer *out) {
    const svg_settings *settings = out->settings;
    if (job_continue(out->job) && out->pending.count &&
        !settings->write(settings->user, out->pending.items, out->pending.count))
        job_fail(out->job, JOB_ERROR_IO, JOB_NOWHERE, "the picture could not be written");
    out->pending.count = 0;
    return job_ok(out->job);
}

static void put_bytes(svg_writer *out, const char *bytes, size_t length) {
    if (vector_append(out->job, &out->pending, bytes, length) && out->pending.count > FLUSH_SIZE)
        svg_flush(out);
}

void svg_put(svg_writer *out, const char *format, ...) {
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put_bytes(out, text, strlen(text));
}

void svg_put_text(svg_writer *out, scan_cursor text) {
    while (text.at < text.end) {
        uint32_t code;
        char bytes[UTF8_LONGEST];
        utf8_next(&text, &code);
        if (code == '<' || code == '>' || code == '&' || code == '"')
            svg_put(out, "&#%u;", code);
        else
            put_bytes(out, bytes,
                      utf8_encode(code < ' ' || utf8_is_noncharacter(code) ? UTF8_REPLACEMENT : code, bytes));
    }
}

void svg_put_number(svg_writer *out, double value) {
    char text[SCAN_NUMBER_SIZE];
    scan_format_rounded(isfinite(value) ? value : 0, SIGNIFICANT_DIGITS, text);
    put_bytes(out, text, strlen(text));
}

void svg_put_attribute(svg_writer *out, const char *name, double value) {
    svg_put(out, " %s=\"", name);
    svg_put_number(out, value);
    svg_put(out, "\"");
}

void svg_put_area(svg_writer *out, pixel_area area) {
    svg_put(out, " x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"", area.x0, area.y0, area.x1 - area.x0,
            area.y1 - area.y0);
}

void svg_put_matrix(svg_writer *out, const char *name, geom_matrix m) {
    const double values[] = {m.a, m.b, m.c, m.d, m.e, m.f};
    if (geom_is_identity(m))
        return;
    svg_put(out, " %s=\"matrix(", name);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        svg_put_number(out, values[i]);
        svg_put(out, i + 1 < COUNT_OF(values) ? " " : ")\"");
    }
}

void svg_put_color(const svg_target *target, const char *name, image_color color) {
    color.alpha = 1;
    svg_put(target->out, " %s=\"#%06x\"", name,
            target->is_white ? 0xFFFFFF : span_premultiply(color, 1) & 0xFFFFFF);
}

/* ---- Path data ---- */

static void put_point(svg_writer *out, char command, geom_point point) {
    double steps = pow(10, out->decimals);
    put_bytes(out, &command, 1);
    svg_put_number(out, round(point.x * steps) / steps);
    put_bytes(out, " ", 1);
    svg_put_number(out, round(point.y * steps) / steps);
}

void svg_put_curves(svg_writer *out, const canvas_shape *shape, geom_matrix from_device) {
    svg_put(out, " d=\"");
    for (size_t i = 0; i < shape->count; i++) {
        geom_matrix m = geom_then(geom_then(shape->parts[i].to_user, shape->to_device), from_device);
        geom_segment s;
        for (geom_walk walk = {.path = shape->parts[i].outline};
             geom_walk_next(&walk, &s) && job_ok(out->job);) {
            geom_segment_apply(&s, m);
            if (s.verb == GEOM_CUBIC) {
                put_point(out, 'C', s.control1);
                put_point(out, ' ', s.control2);
            }
            if (s.verb == GEOM_CLOSE)
                put_bytes(out, "Z", 1);
            else
                put_point(out, s.verb == GEOM_MOVE ? 'M' : s.verb == GEOM_LINE ? 'L' : ' ', s.to);
        }
    }
    svg_put(out, "\"");
}

void svg_put_polygons(svg_writer *out, const geom_polygons *polygons) {
    svg_put(out, " d=\"");
    for (size_t polygon = 0, i = 0; polygon < polygons->ends.count && job_ok(out->job); polygon++) {
        for (char command = 'M'; i < polygons->ends.items[polygon]; i++, command = ' ')
            put_point(out, command, polygons->points.items[i]);
        put_bytes(out, "Z", 1);
    }
    svg_put(out, "\"");
}

size_t svg_id_for(svg_writer *out, const void *key, size_t size, bool *is_new) {
    const map_entry *known = map_find(&out->definitions, key, size);
    const void *kept = known ? NULL : arena_copy(&out->memory, key, 1, size);
    map_entry *added = kept ? map_key_entry(out->job, &out->definitions, kept, size) : NULL;
    *is_new = added != NULL;
    return known ? known->number : added ? added->number = ++out->id_count : 0;
}
