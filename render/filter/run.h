/* run.h: the state of a plan while one area of one of its steps is computed. */
#pragma once

#include "render/filter/step.h"

typedef struct {
    geom_box need;                     /* What its readers ask of it, within its extent; or no box. */
    filter_window window;              /* The same. */
    bool has_color;                    /* Its colour channels are computed. */
    filter_planes planes;              /* Of a step that is stored; of an image, its pixels. */
    const image_bitmap *shared;        /* The planes' bitmap, if the host keeps it. */
    bool is_borrowed;                  /* The planes belong to the host, or to another run. */
    int last_reader;                   /* The last stored step that pulls from it. */
    int first_expiring, next_expiring; /* The list of steps that it is the last reader of. */
} filter_slot;

struct filter_run {
    const filter_plan *plan;
    const filter_host *host;
    filter_slot *slots; /* One for each step. */
    float *spans;
};

enum { FILTER_OUTER_SPANS = 2 };

/* Spans 0 and 1 are for whoever starts a pull. The rest are for the steps, one for each depth. */
static inline float *filter_run_span(const filter_run *run, int index) {
    return run->spans + index * FILTER_SPAN_FLOATS;
}

static inline bool filter_run_allocate(const filter_run *run, filter_planes *planes) {
    image_bitmap size = planes->bitmap;
    return run->host->create(run->host->user, size.width, size.height, &planes->bitmap);
}

/* ---- stream.c ---- */

/* Reads a row of a step; outside what was asked of that step, it is transparent. */
void filter_pull(filter_run *run, int index, filter_row row, float *span);
/* Computes a row that lies within the step's need, from its inputs. */
void filter_compute(filter_run *run, int index, filter_row row, float *span);
