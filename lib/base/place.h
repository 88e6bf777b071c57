/* place.h: the position in a file that a message is about. */
#pragma once

#include <stdint.h>

typedef struct {
    const char *file;      /* NULL means the job's own input. */
    uint32_t line, column; /* Counted from 1; 0 if there is no position. */
} job_place;

#define JOB_NOWHERE ((job_place){0})
