/* targets.h: the ways in for a fuzzer, one for each parser and one for the whole render. */
#pragma once

#include "lib/base/scan.h"

typedef struct {
    const char *name;
    void (*run)(scan_cursor input);
    bool takes_markup;
} fuzz_target;

/* NULL if there is none of that name. */
const fuzz_target *fuzz_find_target(const char *name);
