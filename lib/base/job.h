/* job.h: what one call into the library carries through every stage: limits, diagnostics, a deadline
 * and its outcome.
 *
 * Failure is sticky. Whoever meets it records it here, once, and returns false or NULL; callers pass
 * that on or carry on harmlessly, and the API returns job_status(). Threads may share a job. */
#pragma once

#include "lib/base/budget.h"
#include "lib/base/map.h"
#include "lib/base/place.h"
#include "lib/base/platform/clock.h"
#include "lib/base/platform/thread.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define JOB_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum { /* The values are those of reticle_status. */
               JOB_OK,
               JOB_ERROR_MEMORY,
               JOB_ERROR_XML,
               JOB_ERROR_NOT_SVG,
               JOB_ERROR_IO,
               JOB_ERROR_LIMIT,
               JOB_ERROR_TIMEOUT,
               JOB_ERROR_CANCELLED,
               JOB_ERROR_ARGUMENT,
               JOB_ERROR_SIZE,
               JOB_ERROR_NOT_FOUND,
               JOB_ERROR_READ_ONLY,
               JOB_ERROR_FORMAT,
               JOB_ERROR_CRS,
               JOB_ERROR_UNAVAILABLE,
} job_code;

typedef struct {
    uint64_t input_bytes;  /* After gunzip and entity expansion. */
    uint64_t depth;        /* Of elements, and of references. */
    uint64_t elements;     /* After use, markers and patterns expand. */
    uint64_t pixels;       /* In the output, or in one embedded image. */
    uint64_t layer_bytes;  /* In each of the budget's accounts. */
    uint64_t memory_bytes; /* Of all that the job has allocated and not yet freed. */
} job_limits;
extern const job_limits job_default_limits;

/* The caller's setting that decided an outcome. The library names it, and leaves the advice to the caller. */
typedef enum {
    JOB_NO_SETTING,
    JOB_MAX_INPUT_BYTES,
    JOB_MAX_DEPTH,
    JOB_MAX_ELEMENTS,
    JOB_MAX_PIXELS,
    JOB_MAX_LAYER_BYTES,
    JOB_DEADLINE,
    JOB_RESOURCES_DIR,
    JOB_FONTS,
} job_setting;
/* Its field in reticle_options, such as "max_pixels"; NULL for none. */
const char *job_setting_name(job_setting setting);

enum { JOB_MESSAGE_SIZE = 512 };
typedef struct {
    job_code code; /* JOB_OK marks a warning. */
    job_setting setting;
    job_place place;
    char text[JOB_MESSAGE_SIZE];
} job_message;

/* Warnings that were given while something was made, for later jobs that use the same thing. Zero is empty.
 */
typedef struct {
    struct job_logged_warning *first, *last;
    size_t count;
} job_log;

struct job_context {
    job_limits limits;
    int threads;               /* At least 1. */
    double deadline;           /* On clock_now(); 0 for none. */
    const atomic_bool *cancel; /* May be NULL. */
    bool avoids_fast_paths;    /* Use expat, cairo and libpng, and not the faster code beside each. */
    const char *file;
    void (*report)(void *user, const job_message *message); /* May be NULL. */
    void *user;
    job_log *log; /* If set, warnings are also kept here. Only while one thread has the job. */

    /* Private. */
    _Atomic job_code code;
    job_context *parent; /* Of an attempt. */
    thread_mutex lock;
    job_budget *budget; /* Its own, or that of an attempt's parent. */
    job_budget own_budget;
    map warned;
    job_message failure;
    const char *failure_format; /* Tells one kind of failure from another. */
};

/* Starts a job with the default limits, one thread and no reporting. */
void job_init(job_context *job);
void job_release(job_context *job);

static inline job_code job_status(const job_context *job) {
    return atomic_load_explicit(&job->code, memory_order_relaxed);
}
static inline bool job_ok(const job_context *job) {
    return job_status(job) == JOB_OK;
}

/* Records and reports the job's first failure; later ones are dropped. Always returns false. */
JOB_PRINTF(5)
bool job_fail_by(job_context *job, job_setting setting, job_code code, job_place place, const char *format,
                 ...);
#define job_fail(job, ...) job_fail_by(job, JOB_NO_SETTING, __VA_ARGS__)
#define job_exceed(job, limit, ...) job_fail_by(job, limit, JOB_ERROR_LIMIT, __VA_ARGS__)
/* Always returns false. `job` may be NULL. */
bool job_out_of_memory(job_context *job);

/* Reports something that changes the picture. A message is given once, and a format a few times. */
JOB_PRINTF(4)
void job_warn_by(job_context *job, job_setting setting, job_place place, const char *format, ...);
#define job_warn(job, ...) job_warn_by(job, JOB_NO_SETTING, __VA_ARGS__)

/* Gives the log's warnings again. */
void job_replay(job_context *job, const job_log *log);
void job_log_release(job_log *log);

/* Whether to go on: false after a failure, the deadline or a cancel. Every loop that input can make long
 * asks this; with a deadline it costs some 20 ns. */
bool job_continue(job_context *job);

/* Whether recursion may enter level `depth`: fails the job past the nesting limit or near the end of the
 * thread's stack. Every recursion that input can drive asks this. */
bool job_may_descend(job_context *job, size_t depth, job_place place);

/* The same for a walk over a scene. One element may have made several of its levels, so only the stack
 * limits them. */
bool job_has_stack(job_context *job, size_t depth);

/* An attempt is a job for something that the picture can do without, such as a linked file. When it ends,
 * bad data becomes the warning "`what`: cause" at `place`, while running out of memory, time or a limit
 * fails the parent. job_end_attempt() returns whether the attempt succeeded. */
void job_begin_attempt(job_context *attempt, job_context *parent);
bool job_end_attempt(job_context *attempt, job_place place, const char *what);
