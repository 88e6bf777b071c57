/* case.h: runs one test case, and keeps what the reports need of it. */
#pragma once

#include "tools/command/renderer.h"
#include "tools/command/support/files.h"

typedef enum {
    CASE_NOT_RUN, /* Also a file that turned out to have no reference. */
    CASE_PASSED,
    CASE_UPDATED,
    CASE_FAILED
} case_outcome;

typedef enum { CASE_EXPECTED, CASE_ACTUAL, CASE_DIFFERENCE, CASE_PICTURE_COUNT } case_picture;

typedef struct {
    char *path;
    bool was_named; /* By an operand, and not found in a folder: then it must have a reference. */

    case_outcome outcome;
    char *reason; /* Of a failure. */
    message_log log;
    double seconds;
    file_bytes pictures[CASE_PICTURE_COUNT]; /* PNGs of a failure, for --html; each may be missing. */
} reftest_case;

typedef struct {
    reftest_case *cases;
    size_t count, passed, failed;
    const char *renderer; /* The COMMAND under test, or NULL for Reticle. */
} reftest_suite;

/* `other` holds the words of --renderer, or none. */
void case_run(reftest_case *test, const command_renderer *renderer, const string_list *other);
void case_release(reftest_case *test);
