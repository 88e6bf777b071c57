/* position.h: finds the line and column of a byte. Asked in rising order, it reads the text once. */
#pragma once

#include "lib/base/job.h"
#include "lib/base/scan.h"

typedef struct {
    scan_cursor unread;
    job_place place; /* Of `unread.at`. Columns count characters. */
} dom_position;

static inline dom_position dom_position_start(scan_cursor text, const char *file) {
    return (dom_position){text, {file, 1, 1}};
}
/* A byte before the last one asked about gets that one's place. */
job_place dom_position_of(dom_position *position, const char *byte);
