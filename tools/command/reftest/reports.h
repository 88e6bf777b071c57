/* reports.h: writes the results of a run, for a CI system and for a person. */
#pragma once

#include "tools/command/reftest/case.h"

typedef void report_writer(FILE *out, const reftest_suite *suite);

report_writer report_junit;
/* One page that needs no other file. */
report_writer report_html;
