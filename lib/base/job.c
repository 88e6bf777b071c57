#include "lib/base/job.h"

#include "lib/base/platform/stack.h"
#include "lib/base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    WARNINGS_PER_FORMAT = 8,

    MOST_LOGGED_WARNINGS = 64,
    UNCHECKED_DEPTH = 12, /* Finding the stack's end is slow, and shallow files cannot reach it. */
};

const job_limits job_default_limits = {
    .input_bytes = UINT64_C(512) << 20,
    .depth = 1024,
    .elements = 5000000,
    .pixels = UINT64_C(16384) * 16384,
    .layer_bytes = UINT64_C(1536) << 20,
    .memory_bytes = UINT64_MAX,
};

const char *job_setting_name(job_setting setting) {
    static const char *const names[] = {
        [JOB_MAX_INPUT_BYTES] = "max_input_bytes", [JOB_MAX_DEPTH] = "max_depth",
        [JOB_MAX_ELEMENTS] = "max_elements",       [JOB_MAX_PIXELS] = "max_pixels",
        [JOB_MAX_LAYER_BYTES] = "max_layer_bytes", [JOB_DEADLINE] = "deadline",
        [JOB_RESOURCES_DIR] = "resources_dir",     [JOB_FONTS] = "fonts",
    };
    return names[setting];
}

void job_init(job_context *job) {
    *job = (job_context){.limits = job_default_limits, .threads = 1, .lock = THREAD_MUTEX_INIT};
    job->budget = &job->own_budget;
}

void job_release(job_context *job) {
    map_release(&job->warned);
    budget_release(&job->own_budget);
    thread_mutex_release(&job->lock);
}

static job_context *outermost(job_context *job) {
    while (job->parent)
        job = job->parent;
    return job;
}

/* Messages quote the input, so they may hold control characters or end in half a character. */
static void make_printable(char *message) {
    for (scan_cursor rest = scan_string(message); rest.at < rest.end;) {
        char *start = message + (rest.at - message);
        uint32_t code;
        if (!utf8_next(&rest, &code) || utf8_is_control(code))
            memset(start, code < 0x20 ? ' ' : '?', (size_t)(rest.at - start));
    }
}

static void deliver(job_context *job, job_message *message) {
    if (!message->place.file)
        message->place.file = job->file;
    make_printable(message->text);
    if (job->report)
        job->report(job->user, message);
}

static bool is_fatal(job_code code) {
    return code == JOB_ERROR_MEMORY || code == JOB_ERROR_LIMIT || code == JOB_ERROR_TIMEOUT ||
           code == JOB_ERROR_CANCELLED;
}

bool job_fail_by(job_context *job, job_setting setting, job_code code, job_place place, const char *format,
                 ...) {
    job_message message = {.code = code, .setting = setting, .place = place};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);

    for (; job; job = is_fatal(code) ? job->parent : NULL) {
        job_code expected = JOB_OK;
        if (!atomic_compare_exchange_strong(&job->code, &expected, code))
            continue;
        job->failure = message;
        job->failure_format = format;
        if (!job->parent) {
            thread_lock(&job->lock);
            deliver(job, &message);
            thread_unlock(&job->lock);
        }
    }
    return false;
}

bool job_out_of_memory(job_context *job) {
    return job_fail(job, JOB_ERROR_MEMORY, JOB_NOWHERE, "out of memory");
}

/* Increments the count for `key` and returns its old value. Out of memory it returns 0, so a warning may
 * repeat. */
static uintptr_t count_use(map *counts, uint64_t key) {
    map_entry *entry = map_number_entry(NULL, counts, key);
    return entry ? entry->number++ : 0;
}

static uint64_t message_key(const char *message) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325); /* FNV-1a. */
    for (; *message; message++)
        hash = (hash ^ (unsigned char)*message) * UINT64_C(0x100000001b3);
    return hash;
}

typedef struct job_logged_warning {
    struct job_logged_warning *next;
    const char *format;
    job_message message;
    char file[]; /* What the message's place points to. */
} logged_warning;

static bool log_wants(const job_log *log, const char *format) {
    if (!log || log->count >= MOST_LOGGED_WARNINGS)
        return false;
    size_t given = 0;
    for (const logged_warning *warning = log->first; warning; warning = warning->next)
        given += warning->format == format;
    return given < WARNINGS_PER_FORMAT;
}

static void add_to_log(job_context *job, job_log *log, const char *format, const job_message *message) {
    for (const logged_warning *known = log->first; known; known = known->next)
        if (strcmp(known->message.text, message->text) == 0)
            return;
    const char *file = message->place.file;
    size_t file_size = file ? strlen(file) + 1 : 0;
    logged_warning *warning = budget_zeroed(job, 1, sizeof *warning + file_size);
    if (!warning)
        return;
    warning->format = format;
    warning->message = *message;
    warning->message.place.file = file ? memcpy(warning->file, file, file_size) : NULL;
    *(log->last ? &log->last->next : &log->first) = warning;
    log->last = warning;
    log->count++;
}

/* Call these two with the lock held. */
static bool wants_report(const job_context *job, const char *format) {
    const map_entry *given = map_find_number(&job->warned, (uintptr_t)format);
    return job->report && job_ok(job) && (!given || given->number < WARNINGS_PER_FORMAT);
}

static void report_once(job_context *job, const char *format, job_message message) {
    if (wants_report(job, format) && count_use(&job->warned, message_key(message.text)) == 0) {
        count_use(&job->warned, (uintptr_t)format);
        deliver(job, &message);
    }
}

/* Only so many warnings of one `kind` are given. A kind is the address of a format. */
__attribute__((format(printf, 4, 0))) static void
warn(job_context *job, const char *kind, job_message *message, const char *format, va_list arguments) {
    job_context *logging = job;
    while (!logging->log && logging->parent)
        logging = logging->parent;
    bool is_logged = log_wants(logging->log, kind);
    job = outermost(job);
    if (!is_logged && !job->report)
        return;
    thread_lock(&job->lock);
    if (is_logged || wants_report(job, kind)) {
        vsnprintf(message->text, sizeof message->text, format, arguments);
        report_once(job, kind, *message);
    }
    thread_unlock(&job->lock);
    if (is_logged)
        add_to_log(logging, logging->log, kind, message);
}

void job_warn_by(job_context *job, job_setting setting, job_place place, const char *format, ...) {
    job_message message = {.setting = setting, .place = place};
    va_list arguments;
    va_start(arguments, format);
    warn(job, format, &message, format, arguments);
    va_end(arguments);
}

void job_replay(job_context *job, const job_log *log) {
    job = outermost(job);
    for (const logged_warning *warning = log->first; warning; warning = warning->next) {
        thread_lock(&job->lock);
        report_once(job, warning->format, warning->message);
        thread_unlock(&job->lock);
    }
}

void job_log_release(job_log *log) {
    for (logged_warning *warning = log->first, *next; warning; warning = next) {
        next = warning->next;
        budget_free(warning);
    }
    *log = (job_log){0};
}

bool job_continue(job_context *job) {
    if (job->cancel && atomic_load_explicit(job->cancel, memory_order_relaxed))
        return job_fail(job, JOB_ERROR_CANCELLED, JOB_NOWHERE, "cancelled");
    if (job->deadline > 0 && clock_now() > job->deadline)
        return job_fail_by(job, JOB_DEADLINE, JOB_ERROR_TIMEOUT, JOB_NOWHERE, "the time limit was reached");
    return job_ok(job);
}

bool job_may_descend(job_context *job, size_t depth, job_place place) {
    if (depth > job->limits.depth)
        return job_exceed(job, JOB_MAX_DEPTH, place,
                          "elements or references nest deeper than the limit of %llu",
                          (unsigned long long)job->limits.depth);
    if (depth > UNCHECKED_DEPTH && stack_is_low())
        return job_fail(job, JOB_ERROR_LIMIT, place,
                        "nesting %zu deep reaches the limit of this thread's stack", depth);
    return job_ok(job);
}

bool job_has_stack(job_context *job, size_t depth) {
    return job_may_descend(job, depth < job->limits.depth ? depth : (size_t)job->limits.depth, JOB_NOWHERE);
}

void job_begin_attempt(job_context *attempt, job_context *parent) {
    job_init(attempt);
    attempt->limits = parent->limits;
    attempt->threads = parent->threads;
    attempt->deadline = parent->deadline;
    attempt->cancel = parent->cancel;
    attempt->avoids_fast_paths = parent->avoids_fast_paths;
    attempt->file = parent->file;
    attempt->parent = parent;
    attempt->budget = parent->budget;
}

/* The warning is of the failure's kind, so that many of one cause do not hide another. */
JOB_PRINTF(3)
static void warn_of_failure(const job_context *attempt, job_place place, const char *format, ...) {
    job_message message = {.setting = attempt->failure.setting, .place = place};
    va_list arguments;
    va_start(arguments, format);
    warn(attempt->parent, attempt->failure_format, &message, format, arguments);
    va_end(arguments);
}

bool job_end_attempt(job_context *attempt, job_place place, const char *what) {
    job_code code = job_status(attempt);
    if (code != JOB_OK && !is_fatal(code))
        warn_of_failure(attempt, place, "%s: %s", what, attempt->failure.text);
    job_release(attempt);
    return code == JOB_OK;
}
