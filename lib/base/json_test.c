#include "lib/base/json.h"

#include <criterion/criterion.h>
#include <math.h>

static void expect_text(json_writer *json, const char *expected) {
    cr_assert(vector_append(NULL, &json->text, "", 1));
    cr_expect_str_eq(json->text.items, expected);
    VECTOR_RELEASE(&json->text);
}

Test(json, any_bytes_stay_one_valid_string) {
    json_writer json = {0};
    json_string(&json, NULL, "\"\\\n\xFF\xF0\x9F\x99\x82");
    expect_text(&json, "\"\\\"\\\\\\u000a\xEF\xBF\xBD\xF0\x9F\x99\x82\"");
}

Test(json, numbers_are_short_and_finite) {
    json_writer json = {0};
    json_numbers(&json, NULL, (double[]){-0.0, 12, 0.1 + 0.2, -1.5e-30, 1e20, NAN}, 6);
    expect_text(&json, "[0, 12, 0.3, -1.5e-30, 1e+20, null]");
}

Test(json, only_the_outer_levels_break_lines) {
    json_writer json = {.broken_levels = 1};
    json_begin_object(&json, NULL);
    json_bool(&json, "a", true);
    json_begin_array(&json, "b");
    json_null(&json, NULL);
    json_number(&json, NULL, 1);
    json_end_array(&json);
    json_end_object(&json);
    expect_text(&json, "{\n  \"a\": true,\n  \"b\": [null, 1]\n}\n");
}
