/* junit.c: the results as JUnit XML. */
#include "tools/command/reftest/reports.h"
#include "tools/command/support/escape.h"
#include "tools/command/support/path.h"

#include <stdlib.h>

static void write_attribute(FILE *out, const char *name, const char *value) {
    fprintf(out, " %s=\"", name);
    escape_for_markup(out, value);
    fputc('"', out);
}

static void write_messages(FILE *out, const string_list *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        escape_for_markup(out, lines->items[i]);
        fputc('\n', out);
    }
}

static void write_case(FILE *out, const reftest_case *test) {
    char *folder = path_folder(test->path);
    fputs("    <testcase", out);
    write_attribute(out, "classname", folder);
    write_attribute(out, "name", path_name(test->path));
    write_attribute(out, "file", test->path);
    fprintf(out, " time=\"%.3f\">", test->seconds);
    if (test->outcome == CASE_FAILED) {
        fputs("<failure", out);
        write_attribute(out, "message", test->reason);
        fputc('>', out);
        write_messages(out, &test->log.lines);
        fputs("</failure>", out);
    } else if (test->log.lines.count > 0) {
        fputs("<system-err>", out);
        write_messages(out, &test->log.lines);
        fputs("</system-err>", out);
    }
    fputs("</testcase>\n", out);
    free(folder);
}

void report_junit(FILE *out, const reftest_suite *suite) {
    double seconds = 0;
    for (size_t i = 0; i < suite->count; i++)
        seconds += suite->cases[i].seconds;
    char *totals = string_format("tests=\"%zu\" failures=\"%zu\" errors=\"0\" time=\"%.3f\"",
                                 suite->passed + suite->failed, suite->failed, seconds);
    fprintf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n  <testsuite name=\"reftest\" %s>\n",
        totals, totals);
    for (size_t i = 0; i < suite->count; i++)
        if (suite->cases[i].outcome != CASE_NOT_RUN)
            write_case(out, &suite->cases[i]);
    fputs("  </testsuite>\n</testsuites>\n", out);
    free(totals);
}
