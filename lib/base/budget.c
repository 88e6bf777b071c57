#include "lib/base/budget.h"

#include "lib/base/job.h"

#include <stdlib.h>
#include <string.h>

/* ---- Memory ---- */

/* A reference-counted total of allocated bytes. It is separate from the job because documents and scenes
 * outlive the job that made them. The running job adds 1; whoever brings it to zero frees it. */
typedef struct budget_meter {
    _Atomic uint64_t count;
} budget_meter;

typedef struct { /* Lies before each block. */
    _Alignas(max_align_t) budget_meter *meter;
    size_t size; /* With the header. */
} block_header;

static void subtract(budget_meter *meter, uint64_t bytes) {
    if (meter && atomic_fetch_sub(&meter->count, bytes) == bytes)
        free(meter);
}

void budget_release(job_budget *budget) {
    subtract(atomic_exchange(&budget->meter, NULL), 1);
}

static budget_meter *meter_of(job_budget *budget) {
    budget_meter *meter = atomic_load(&budget->meter), *fresh;
    if (meter || !(fresh = malloc(sizeof *fresh)))
        return meter;
    atomic_init(&fresh->count, 1);
    if (atomic_compare_exchange_strong(&budget->meter, &meter, fresh))
        return fresh;
    free(fresh); /* Another thread came first. */
    return meter;
}

/* Counts a block that is about to be allocated, and fills in its header. */
static bool charge(job_context *job, size_t count, size_t size, block_header *out) {
    *out = (block_header){0};
    if (__builtin_mul_overflow(count, size, &out->size) || out->size > PTRDIFF_MAX / 2 ||
        (job && !(out->meter = meter_of(job->budget))))
        return job_out_of_memory(job);
    out->size += sizeof *out;
    if (!job || atomic_fetch_add(&out->meter->count, out->size) - 1 + out->size <= job->limits.memory_bytes)
        return true;
    atomic_fetch_sub(&out->meter->count, out->size);
    return job_fail(job, JOB_ERROR_LIMIT, JOB_NOWHERE,
                    "the work needs more memory than the limit of %llu MiB",
                    (unsigned long long)(job->limits.memory_bytes >> 20));
}

static void *finish_block(job_context *job, block_header *allocated, block_header header) {
    if (!allocated) {
        subtract(header.meter, header.size);
        job_out_of_memory(job);
        return NULL;
    }
    *allocated = header;
    return allocated + 1;
}

void *budget_resize(job_context *job, void *block, size_t size) {
    block_header *start = block ? (block_header *)block - 1 : NULL, old = start ? *start : (block_header){0};
    block_header header;
    if (!charge(job, 1, size, &header))
        return NULL;
    void *resized = finish_block(job, realloc(start, header.size), header);
    if (resized)
        subtract(old.meter, old.size);
    return resized;
}

void *budget_zeroed(job_context *job, size_t count, size_t size) {
    block_header header;
    return charge(job, count, size, &header) ? finish_block(job, calloc(1, header.size), header) : NULL;
}

void *budget_hand_over(void *block, size_t length) {
    if (!block)
        return NULL;
    block_header *start = (block_header *)block - 1;
    subtract(start->meter, start->size);
    return memmove(start, block, length);
}

void budget_free(void *block) {
    free(budget_hand_over(block, 0));
}

uint64_t budget_allocated(const job_context *job) {
    budget_meter *meter = atomic_load(&job->budget->meter);
    return meter ? atomic_load(&meter->count) - 1 : 0;
}

bool budget_try_hold(job_context *job, budget_account account, uint64_t bytes) {
    _Atomic uint64_t *held = &job->budget->held[account];
    uint64_t limit = job->limits.layer_bytes, before = atomic_load(held);
    while (bytes <= limit && before <= limit - bytes)
        if (atomic_compare_exchange_weak(held, &before, before + bytes))
            return true;
    return false;
}

bool budget_hold(job_context *job, budget_account account, uint64_t bytes, job_place place) {
    static const char *const names[] = {
        [BUDGET_LAYERS] = "layers",
        [BUDGET_IMAGES] = "images and linked files",
        [BUDGET_FONTS] = "fonts and glyphs",
    };
    return budget_try_hold(job, account, bytes) ||
           job_exceed(job, JOB_MAX_LAYER_BYTES, place, "%s need more memory than the limit of %llu MiB",
                      names[account], (unsigned long long)(job->limits.layer_bytes >> 20));
}

void budget_give_back(job_context *job, budget_account account, uint64_t bytes) {
    atomic_fetch_sub(&job->budget->held[account], bytes);
}

uint64_t budget_room(const job_context *job, budget_account account) {
    return job->limits.layer_bytes - atomic_load(&job->budget->held[account]);
}

/* ---- Work ---- */

bool budget_expect(job_context *job, uint64_t elements, job_place place) {
    return elements <= job->limits.elements - job->budget->spent.elements ||
           job_exceed(job, JOB_MAX_ELEMENTS, place, "the drawing expands past the limit of %llu elements",
                      (unsigned long long)job->limits.elements);
}

bool budget_spend(job_context *job, budget_work work, job_place place) {
    budget_work *spent = &job->budget->spent;
    if (!budget_expect(job, work.elements, place))
        return false;
    spent->elements += work.elements;
    spent->steps += work.steps;
    if (spent->steps / BUDGET_STEPS_PER_ELEMENT > job->limits.elements)
        return job_exceed(job, JOB_MAX_ELEMENTS, place,
                          "the drawing takes more work than the limit of %llu elements allows",
                          (unsigned long long)job->limits.elements);
    return job_continue(job);
}

void budget_refund(job_context *job, budget_work work) {
    job->budget->spent.elements -= work.elements;
    job->budget->spent.steps -= work.steps;
}

/* ---- Size limits ---- */

bool budget_may_have(job_context *job, budget_part part, uint64_t count, job_place place) {
    enum { FEWEST_ELEMENTS = 100000 }; /* A lower element limit does not lower these limits. */
    static const struct {
        const char *name;
        double per_element;
    } parts[] = {
        [BUDGET_ATTRIBUTES] = {"attributes", 4},
        [BUDGET_ATTRIBUTES_IN_TAG] = {"attributes in one tag", 1},
        [BUDGET_POINTS] = {"points", 8},
        [BUDGET_POINTS_IN_PATH] = {"points in one path", 4},
        [BUDGET_STYLE_BYTES] = {"bytes of styles", 128},
        [BUDGET_DECLARATIONS_IN_BLOCK] = {"declarations in one block", 1},
        [BUDGET_ITEMS_IN_LIST] = {"items in one list", 1},
        [BUDGET_CHARACTERS_IN_PARAGRAPH] = {"characters in one paragraph", 1.0 / 5},
        [BUDGET_HTML_BOXES] = {"HTML boxes", 1.0 / 15},
    };
    uint64_t elements = job->limits.elements > FEWEST_ELEMENTS ? job->limits.elements : FEWEST_ELEMENTS;
    double limit = (double)elements * parts[part].per_element;
    return (double)count <= limit ||
           job_exceed(job, JOB_MAX_ELEMENTS, place, "there are more %s than the limit of %.0f",
                      parts[part].name, limit);
}
