#include "lib/base/json.h"

#include "lib/base/utf8.h"

#include <math.h>
#include <stdio.h>

static void put(json_writer *json, const char *text) {
    vector_append(json->job, &json->text, text, strlen(text));
}

static bool breaks_lines(const json_writer *json) {
    return json->depth > 0 && json->depth <= json->broken_levels;
}

static void break_line(json_writer *json, int depth) {
    put(json, "\n");
    for (int i = 0; i < depth; i++)
        put(json, "  ");
}

static void put_string(json_writer *json, const char *text) {
    put(json, "\"");
    for (scan_cursor rest = scan_string(text); rest.at < rest.end;) {
        char spelling[sizeof "\\u12345678"] = "";
        uint32_t code;
        utf8_next(&rest, &code);
        if (code == '"' || code == '\\')
            snprintf(spelling, sizeof spelling, "\\%c", (char)code);
        else if (utf8_is_control(code))
            snprintf(spelling, sizeof spelling, "\\u%04x", code);
        else
            utf8_encode(code, spelling);
        put(json, spelling);
    }
    put(json, "\"");
}

/* Fifteen digits keep a map's millimetres, and drop the rounding noise of the last two. */
static void put_number(json_writer *json, double number) {
    char digits[40] = "null";
    if (isfinite(number))
        snprintf(digits, sizeof digits, "%.15g", number == 0 ? 0 : number);
    /* The program's locale may have put another mark in place of the decimal point. */
    char *mark = digits + strspn(digits, "-0123456789"), *fraction = mark + strcspn(mark, "0123456789");
    if (*mark != 'e' && *fraction) {
        *mark = '.';
        memmove(mark + 1, fraction, strlen(fraction) + 1);
    }
    put(json, digits);
}

static void begin_member(json_writer *json, const char *key) {
    if (json->has_member)
        put(json, breaks_lines(json) ? "," : ", ");
    if (breaks_lines(json))
        break_line(json, json->depth);
    if (key) {
        put_string(json, key);
        put(json, ": ");
    }
    json->has_member = true;
}

static void open_level(json_writer *json, const char *key, const char *bracket) {
    begin_member(json, key);
    put(json, bracket);
    json->depth++;
    json->has_member = false;
}

static void close_level(json_writer *json, const char *bracket) {
    if (json->has_member && breaks_lines(json))
        break_line(json, json->depth - 1);
    put(json, bracket);
    json->has_member = --json->depth > 0;
    if (json->depth == 0)
        put(json, "\n");
}

void json_begin_object(json_writer *json, const char *key) {
    open_level(json, key, "{");
}

void json_end_object(json_writer *json) {
    close_level(json, "}");
}

void json_begin_array(json_writer *json, const char *key) {
    open_level(json, key, "[");
}

void json_end_array(json_writer *json) {
    close_level(json, "]");
}

void json_null(json_writer *json, const char *key) {
    json_string(json, key, NULL);
}

void json_bool(json_writer *json, const char *key, bool value) {
    begin_member(json, key);
    put(json, value ? "true" : "false");
}

void json_string(json_writer *json, const char *key, const char *text) {
    begin_member(json, key);
    if (text)
        put_string(json, text);
    else
        put(json, "null");
}

void json_number(json_writer *json, const char *key, double number) {
    begin_member(json, key);
    put_number(json, number);
}

void json_positive_or_null(json_writer *json, const char *key, double number) {
    json_number(json, key, number > 0 ? number : NAN);
}

void json_numbers(json_writer *json, const char *key, const double *numbers, size_t count) {
    begin_member(json, key);
    put(json, "[");
    for (size_t i = 0; i < count; i++) {
        put(json, i > 0 ? ", " : "");
        put_number(json, numbers[i]);
    }
    put(json, "]");
}
