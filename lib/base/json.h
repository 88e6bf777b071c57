/* json.h: writes JSON, with the commas and line breaks in their places.
 * Each `key` names a member of an object, and is NULL in an array or at the top. */
#pragma once

#include <reticle.h>
#include <stdio.h>

typedef struct {
    FILE *out;
    int broken_levels; /* So many of the outer levels put each member on a line of its own. */
    int depth;
    bool has_member;
} json_writer;

void json_begin_object(json_writer *json, const char *key);
/* The outermost one also ends the line. */
void json_end_object(json_writer *json);
void json_begin_array(json_writer *json, const char *key);
void json_end_array(json_writer *json);

void json_null(json_writer *json, const char *key);
void json_bool(json_writer *json, const char *key, bool value);
/* NULL is written as null. */
void json_string(json_writer *json, const char *key, const char *text);
/* NaN and infinity are written as null. */
void json_number(json_writer *json, const char *key, double number);
/* For a size, of which 0 means that there is none. */
void json_positive_or_null(json_writer *json, const char *key, double number);
/* [x, y, width, height] */
void json_rect(json_writer *json, const char *key, reticle_rect rect);
/* [a, b, c, d, e, f] */
void json_matrix(json_writer *json, const char *key, reticle_matrix matrix);
