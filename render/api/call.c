/* call.c: turns a caller's options into a job, and the job's outcome into a status. */
#include "lib/base/pool.h"
#include "render/api/internal.h"

_Static_assert((int)JOB_ERROR_UNAVAILABLE == (int)RETICLE_ERROR_UNAVAILABLE, "A job's code is a status.");

struct reticle_cancel {
    atomic_bool is_requested;
};

/* The size of each struct in version 0.1. These values must never change. */
#define END_OF(type, field) (offsetof(type, field) + sizeof(__typeof__(((type *)0)->field)))
static const size_t first_options_size = END_OF(reticle_options, flags);
static const size_t first_view_size = END_OF(reticle_view, stylesheet_name);
static const size_t first_encoding_size = END_OF(reticle_encoding, text);

/* How many bytes the caller's struct and ours have in common. A `size` left at 0 means version 0.1's size, so
 * that forgetting to set it does not silently drop the caller's limits. */
static size_t shared_size(const void *given, size_t first_size, size_t full_size) {
    return size_min(*(const size_t *)given > 0 ? *(const size_t *)given : first_size, full_size);
}

/* Copies the caller's struct, zero-fills the fields that it lacks, and sets `size` to the full size. */
static void read_sized(void *full, size_t full_size, const void *given, size_t first_size) {
    memset(full, 0, full_size);
    if (given)
        memcpy(full, given, shared_size(given, first_size, full_size));
    *(size_t *)full = full_size;
}

static void write_sized(void *given, size_t first_size, void *full, size_t full_size) {
    *(size_t *)full = *(const size_t *)given;
    memcpy(given, full, shared_size(given, first_size, full_size));
}

void api_write_options(reticle_options *given, reticle_options full) {
    write_sized(given, first_options_size, &full, sizeof full);
}

void api_write_view(reticle_view *given, reticle_view full) {
    write_sized(given, first_view_size, &full, sizeof full);
}

void api_write_encoding(reticle_encoding *given, reticle_encoding full) {
    write_sized(given, first_encoding_size, &full, sizeof full);
}

reticle_options api_read_options(const reticle_options *given) {
    reticle_options options;
    read_sized(&options, sizeof options, given, first_options_size);
    return options;
}

reticle_view api_read_view(const reticle_view *given) {
    reticle_view view;
    read_sized(&view, sizeof view, given, first_view_size);
    return view;
}

reticle_encoding api_read_encoding(const reticle_encoding *given) {
    reticle_encoding encoding;
    read_sized(&encoding, sizeof encoding, given, first_encoding_size);
    return encoding;
}

static void report(void *user, const job_message *message) {
    const reticle_options *options = user;
    job_place place = message->place;
    options->report(options->user,
                    &(reticle_diagnostic){(reticle_status)message->code, place.line, place.column, place.file,
                                          message->text, job_setting_name(message->setting)});
}

static void override_limit(uint64_t *limit, uint64_t given) {
    if (given > 0)
        *limit = given;
}

void api_begin(api_call *call, const reticle_options *options, const char *name) {
    call->options = api_read_options(options);
    const reticle_options *all = &call->options;
    job_context *job = &call->job;
    job_init(job);
    job->file = name;
    job->avoids_fast_paths = all->backend == RETICLE_BACKEND_CAIRO;
    job->report = all->report ? report : NULL;
    job->user = &call->options;
    job->deadline = all->deadline;
    job->cancel = all->cancel ? &all->cancel->is_requested : NULL;
    job->threads = all->threads == 0            ? thread_cores()
                   : all->threads > THREAD_MOST ? THREAD_MOST
                                                : (int)all->threads;
    override_limit(&job->limits.input_bytes, all->max_input_bytes);
    override_limit(&job->limits.depth, all->max_depth);
    override_limit(&job->limits.elements, all->max_elements);
    override_limit(&job->limits.pixels, all->max_pixels);
    override_limit(&job->limits.layer_bytes, all->max_layer_bytes);
}

reticle_status api_end(api_call *call) {
    job_code code = job_status(&call->job);
    job_release(&call->job);
    return (reticle_status)code;
}

bool api_refuse(api_call *call, const char *requirement) {
    return job_fail(&call->job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "%s", requirement);
}

reticle_status api_refusal(const reticle_options *options, const char *requirement) {
    api_call call;
    api_begin(&call, options, NULL);
    api_refuse(&call, requirement);
    return api_end(&call);
}

double reticle_clock(void) {
    return clock_now();
}

reticle_status reticle_cancel_create(reticle_cancel **out) {
    if (!out)
        return RETICLE_ERROR_ARGUMENT;
    *out = calloc(1, sizeof **out);
    return *out ? RETICLE_OK : RETICLE_ERROR_MEMORY;
}

void reticle_cancel_request(reticle_cancel *cancel) {
    if (cancel)
        atomic_store(&cancel->is_requested, true);
}

void reticle_cancel_free(reticle_cancel *cancel) {
    free(cancel);
}
