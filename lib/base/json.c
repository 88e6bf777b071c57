#include "lib/base/json.h"

#include "tools/command/support/escape.h"

#include <math.h>

static bool breaks_lines(const json_writer *json) {
    return json->depth > 0 && json->depth <= json->broken_levels;
}

static void begin_member(json_writer *json, const char *key) {
    if (json->has_member)
        fputs(breaks_lines(json) ? "," : ", ", json->out);
    if (breaks_lines(json))
        fprintf(json->out, "\n%*s", 2 * json->depth, "");
    if (key)
        fprintf(json->out, "\"%s\": ", key);
    json->has_member = true;
}

static void open_level(json_writer *json, const char *key, char bracket) {
    begin_member(json, key);
    fputc(bracket, json->out);
    json->depth++;
    json->has_member = false;
}

static void close_level(json_writer *json, char bracket) {
    if (json->has_member && breaks_lines(json))
        fprintf(json->out, "\n%*s", 2 * (json->depth - 1), "");
    fputc(bracket, json->out);
    json->has_member = --json->depth > 0;
    if (json->depth == 0)
        fputc('\n', json->out);
}

void json_begin_object(json_writer *json, const char *key) {
    open_level(json, key, '{');
}

void json_end_object(json_writer *json) {
    close_level(json, '}');
}

void json_begin_array(json_writer *json, const char *key) {
    open_level(json, key, '[');
}

void json_end_array(json_writer *json) {
    close_level(json, ']');
}

void json_null(json_writer *json, const char *key) {
    begin_member(json, key);
    fputs("null", json->out);
}

void json_bool(json_writer *json, const char *key, bool value) {
    begin_member(json, key);
    fputs(value ? "true" : "false", json->out);
}

void json_string(json_writer *json, const char *key, const char *text) {
    if (!text) {
        json_null(json, key);
        return;
    }
    begin_member(json, key);
    fputc('"', json->out);
    escape_for_json(json->out, text);
    fputc('"', json->out);
}

/* Fifteen digits keep a map's millimetres, and drop the rounding noise of the last two. */
static void write_number(FILE *out, double number) {
    if (!isfinite(number))
        fputs("null", out);
    else if (fabs(number) < 1e15 && number == floor(number))
        fprintf(out, "%lld", (long long)number);
    else
        fprintf(out, "%.15g", number);
}

void json_number(json_writer *json, const char *key, double number) {
    begin_member(json, key);
    write_number(json->out, number);
}

void json_positive_or_null(json_writer *json, const char *key, double number) {
    json_number(json, key, number > 0 ? number : NAN);
}

static void write_row(json_writer *json, const char *key, const double *numbers, size_t count) {
    begin_member(json, key);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ", " : "[", json->out);
        write_number(json->out, numbers[i]);
    }
    fputc(']', json->out);
}

void json_rect(json_writer *json, const char *key, reticle_rect rect) {
    write_row(json, key, (double[]){rect.x, rect.y, rect.width, rect.height}, 4);
}

void json_matrix(json_writer *json, const char *key, reticle_matrix matrix) {
    write_row(json, key, (double[]){matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f}, 6);
}
