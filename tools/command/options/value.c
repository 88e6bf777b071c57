#include "tools/command/options/value.h"

#include "lib/base/scan.h"

#include <math.h>

static bool parse_flag(const char *text, void *field) {
    (void)text;
    *(bool *)field = true;
    return true;
}

static bool parse_text(const char *text, void *field) {
    *(const char **)field = text;
    return *text != 0;
}

static bool parse_count(const char *text, void *field) {
    double *count = field;
    scan_cursor rest = scan_trim(scan_string(text));
    return scan_number(&rest, count) && scan_finished(rest) && *count >= 1 && *count <= 0x1p53 &&
           *count == floor(*count);
}

const value_kind value_flag = {parse_flag, "no value", false};
const value_kind value_text = {parse_text, "some text", false};
const value_kind value_path = {parse_text, "a path", true};
const value_kind value_count = {parse_count, "a whole number above 0", false};
const value_kind value_setting = {NULL, NULL, false};
const value_kind value_path_setting = {NULL, NULL, true};
