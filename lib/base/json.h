/* json.h: writes JSON, with the commas and line breaks in their places.
 * Each `key` names a member of an object, and is NULL in an array or at the top. */
#pragma once

#include "lib/base/vector.h"

typedef struct { /* Set `job`, which running out of memory fails, and perhaps `broken_levels`. */
    job_context *job;
    int broken_levels; /* So many of the outer levels put each member on a line of its own. */
    vector_bytes text; /* The caller releases it. */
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
/* NULL is written as null, and bytes that are not UTF-8 as U+FFFD. */
void json_string(json_writer *json, const char *key, const char *text);
/* NaN and infinity are written as null. */
void json_number(json_writer *json, const char *key, double number);
/* For a size, of which 0 means that there is none. */
void json_positive_or_null(json_writer *json, const char *key, double number);
/* An array on one line. */
void json_numbers(json_writer *json, const char *key, const double *numbers, size_t count);
